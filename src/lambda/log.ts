export type Level = 'INFO' | 'WARN' | 'ERROR';
export type Log = (level: Level, event: string, fields?: object) => void;

/** One JSON object a line, straight to standard output: Lambda would wrap what `console` prints in a second one. */
export function jsonLog(requestId: string | undefined): Log {
  return (level, event, fields) => {
    process.stdout.write(
      `${JSON.stringify({ timestamp: new Date().toISOString(), level, event, requestId, ...fields })}\n`,
    );
  };
}
