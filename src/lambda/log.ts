export type Log = (level: 'INFO' | 'WARN' | 'ERROR', event: string, fields?: object) => void;

/** One JSON object a line, straight to standard output: Lambda would wrap what `console` prints in a second one. */
export function jsonLog(requestId: string | undefined): Log {
  return (level, event, fields) => {
    const line = JSON.stringify({ timestamp: new Date().toISOString(), level, event, requestId, ...fields });
    process.stdout.write(`${line}\n`);
  };
}
