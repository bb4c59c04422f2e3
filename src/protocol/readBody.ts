/** The body of a request or response. Reading stops as soon as `checkSize` throws for its size in bytes. */
export async function readBody(
  source: Request | Response,
  checkSize: (bytes: number) => void,
): Promise<Blob> {
  const reader = source.body?.getReader();
  const chunks: BlobPart[] = [];
  try {
    checkSize(Number(source.headers.get('Content-Length')));
    for (let bytes = 0, chunk; (chunk = (await reader?.read())?.value);) {
      checkSize((bytes += chunk.length));
      chunks.push(chunk);
    }
  } catch (error) {
    reader?.cancel().catch(() => {});
    throw error;
  }
  return new Blob(chunks);
}
