import {
  type Certificate,
  isIssuedBy,
  namesAsIssuer,
  type PURPOSES,
  whyUnfit,
} from "../formats/authenticode/certificate.ts";
import { equalBytes } from "../formats/authenticode/der-read.ts";

/** What a certificate is to be trusted for. */
export interface Claim {
  readonly certificate: Certificate;
  /** Those that came with it. */
  readonly certificates: readonly Certificate[];
  readonly purpose: keyof typeof PURPOSES;
  readonly time: Date;
}

/** The certificates from the signer's upwards, as far as they go, and the fault that ends them. */
export interface Chain {
  readonly links: readonly Certificate[];
  readonly fault?: string;
}

/** Issuers that share a name make a tree of chains, which a file could make vast. */
const MOST_STEPS = 100;

function whyNotLink(certificate: Certificate, below: number, isRoot: boolean, claim: Claim): string | undefined {
  // A root is trusted for being named, and the oldest have no extensions to say that they are authorities.
  if (below > 0 && !isRoot && !certificate.isAuthority) return "is no authority, and may issue no certificates";
  if (below - 1 > certificate.mostBelow) return "allows no chain this long below it";
  if (below === 0 && !certificate.maySign) return "is not for signatures";
  return whyUnfit(certificate, claim.purpose, claim.time);
}

/** The best chain. Without `roots`, it may end wherever the certificates at hand do. */
export function chainOf(claim: Claim, roots: readonly Certificate[] | undefined): Chain {
  const candidates = [...roots ?? [], ...claim.certificates];
  let steps = 0;
  function extend(links: readonly Certificate[]): Chain {
    const last = links.at(-1)!;
    const ended = (why: string): Chain => ({ links, fault: `the certificate '${last.subject.text}' ${why}` });
    const isRoot = roots?.some((root) => equalBytes(root.bytes, last.bytes)) ?? false;
    const why = whyNotLink(last, links.length - 1, isRoot, claim);
    if (why !== undefined) return ended(why);
    if (isRoot) return { links };
    const named = candidates.filter((each) =>
      namesAsIssuer(last, each) && !links.some(({ bytes }) => equalBytes(bytes, each.bytes))
    );
    if (named.length === 0 && roots === undefined) return { links };
    if (named.length === 0) return ended(`comes from '${last.issuer.text}', which is none of the trusted roots`);
    if (last.signed === undefined) return ended("is signed by an algorithm that wick lacks");
    const chains = named.filter((issuer) => steps++ < MOST_STEPS && isIssuedBy(last, issuer))
      .map((issuer) => extend([...links, issuer]));
    return chains.find(({ fault }) => fault === undefined) ?? chains.at(0) ??
      ended(`is not signed by the key of '${last.issuer.text}'`);
  }
  return extend([claim.certificate]);
}
