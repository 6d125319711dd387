import { networkInterfaces } from 'node:os';

type Interfaces = ReturnType<typeof networkInterfaces>;

const EVERY_INTERFACE = ['0.0.0.0', '[::]'];
/** Home routers give out the first, offices the second, and containers and VPNs mostly use the rest. */
const LIKELIEST = [/^192\.168\./, /^10\./, /^/];
const VIRTUAL = /^(docker|br-|bridge|veth|virbr|vmnet|vmware|vbox|virtualbox|utun|tun|wg)/i;

/** The addresses, token included, at which another device may reach the server at `url`. The likeliest is first. */
export function sharedAddresses(
  url: string,
  token: string,
  interfaces: () => Interfaces = networkInterfaces,
): string[] {
  const { hostname, port } = new URL(url);
  const hosts = EVERY_INTERFACE.includes(hostname) ? networkHosts(interfaces()) : [hostname];
  return (hosts.length > 0 ? hosts : ['127.0.0.1']).map(
    (host) => `http://${host}${port && `:${port}`}/?token=${token}`,
  );
}

function networkHosts(interfaces: Interfaces): string[] {
  const rank = (name: string, address: string): number =>
    (VIRTUAL.test(name) ? LIKELIEST.length : 0) + LIKELIEST.findIndex((range) => range.test(address));
  return Object.entries(interfaces)
    .flatMap(([name, infos = []]) => infos.map((info) => ({ ...info, rank: rank(name, info.address) })))
    .filter(({ family, internal, address }) => family === 'IPv4' && !internal && !address.startsWith('169.254.'))
    .sort((one, other) => one.rank - other.rank)
    .map(({ address }) => address);
}
