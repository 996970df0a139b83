const FNV_OFFSET = 0xcbf29ce484222325n;
const FNV_PRIME = 0x100000001b3n;

/** 64 bits of FNV-1a, in letters and digits. The rule also runs where Node's hashes are missing. */
export function codeHash(code: string): string {
  let hash = FNV_OFFSET;
  for (let at = 0; at < code.length; at++) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(code.charCodeAt(at))) * FNV_PRIME);
  }
  return hash.toString(36);
}
