import { Component, type ReactNode } from 'react';
import { Problem } from '../ui/parts.tsx';

interface Props {
  /** The view's address. A failure is forgotten when it changes. */
  readonly at: string;
  readonly children: ReactNode;
}

/** Keeps a view that fails to draw from taking the whole page with it. React offers this only to a class. */
export class Boundary extends Component<Props, { error: Error | null }> {
  override state: { error: Error | null } = { error: null };

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override componentDidUpdate({ at }: Props): void {
    if (at !== this.props.at && this.state.error) this.setState({ error: null });
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (!error) return this.props.children;
    return <Problem error={`This view could not be drawn (${error.message}). Reload the page, or choose another.`} />;
  }
}
