import { gunzipSync } from 'node:zlib';
import { buildApp } from 'fauxqs';

export const BUCKET = 'data-sets';

/** An S3 server on a loopback port, with one bucket. Its `env` keeps the SDK from looking for AWS. */
export async function startS3Server() {
  const app = buildApp({ logger: false });
  app.addHook('onRequest', async ({ method, url, headers }, reply) => {
    const key = decodeURIComponent(url.split('?')[0]).slice(`/${BUCKET}/`.length);
    const status = server.refuse({ method, key, headers });
    if (status) return reply.code(status).send('<Error><Code>Refused</Code><Message>Refused</Message></Error>');
    if (method !== 'PUT') return;
    server.puts.push(key);
    server.encodings.set(key, headers['content-encoding']);
  });
  const url = await app.listen({ host: '127.0.0.1', port: 0 });
  const server = {
    url,
    env: {
      AWS_ENDPOINT_URL_S3: url,
      AWS_ACCESS_KEY_ID: 'dummy',
      AWS_SECRET_ACCESS_KEY: 'dummy',
      AWS_REGION: 'us-east-1',
      AWS_EC2_METADATA_DISABLED: 'true',
      AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
      AWS_CONFIG_FILE: '/dev/null',
      AWS_SHARED_CREDENTIALS_FILE: '/dev/null',
    },
    /** The key of each upload so far. */
    puts: [] as string[],
    /** The `Content-Encoding` that each came with, which fauxqs does not keep. */
    encodings: new Map<string, string | undefined>(),
    /** Replace it to answer some requests with an error status. */
    refuse: (_request: { method: string; key: string; headers: Record<string, unknown> }): number | undefined =>
      undefined,
    /** As a browser would get it, with any `Content-Encoding` undone. */
    async read(key: string): Promise<Buffer | undefined> {
      const reply = await app.inject({ url: `/${BUCKET}/${key}` });
      if (reply.statusCode !== 200) return undefined;
      return server.encodings.get(key) === 'gzip' ? gunzipSync(reply.rawPayload) : reply.rawPayload;
    },
    close: () => app.close(),
  };
  await fetch(`${url}/${BUCKET}`, { method: 'PUT' });
  server.puts.length = 0;
  return server;
}
