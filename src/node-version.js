// Plain JavaScript that any Node can run, because `npm start` calls it before anything is installed or built.

export function nodeProblem(range, version = process.versions.node) {
  const [major, minor] = version.split('.').map(Number);
  const fits = range.split('||').some((part) => {
    const [least, leastMinor] = part.match(/\d+/g).map(Number);
    return major === least ? minor >= leastMinor : major > least && part.includes('>=');
  });
  if (fits) return undefined;
  return `Pitchwall needs Node ${range}, and this is ${version}. Install the current LTS from https://nodejs.org and try again.`;
}
