import { type ByteSource, readAll, viewOf } from "../formats/byte-source.ts";

/** A larger picture is not drawn. */
export const MAX_PICTURE_BYTES = 8 << 20;

function mediaType(bytes: Uint8Array): string | undefined {
  if (bytes.length < 26) return undefined;
  const view = viewOf(bytes);
  const first = view.getUint32(0);
  if (first >>> 16 === 0x424d && view.getUint32(10, true) < bytes.length) return "image/bmp";
  if (first === 0x89504e47 && view.getUint32(4) === 0x0d0a1a0a) return "image/png";
  if (first >>> 8 === 0xffd8ff) return "image/jpeg";
  if (first >>> 8 === 0x474946) return "image/gif";
  const icons = view.getUint16(4, true);
  return first === 0x100 && icons > 0 && 6 + icons * 16 < bytes.length ? "image/x-icon" : undefined;
}

/** A `data:` URL, if the bytes start as a BMP, PNG, JPEG, GIF or icon does. None of those can hold a script. */
export function pictureUrl(source: ByteSource): string | undefined {
  if (source.size > MAX_PICTURE_BYTES) return undefined;
  const bytes = readAll(source);
  const type = mediaType(bytes);
  return type && `data:${type};base64,${bytes.toBase64()}`;
}
