import type { Extension } from "../../mod.ts";
import { librarySource } from "../native/library.ts";
import { registrySearch } from "../searches.ts";
import { unsupportedParts } from "../unsupported.ts";

/** A reference to either property links both. */
const VERSION_PROPERTIES = ["Major", "Minor"].map((part) => {
  const search = registrySearch(`IIs${part}VersionSearch`, "SOFTWARE\\Microsoft\\InetStp", `${part}Version`);
  return `<Property Id="IIS${part.toUpperCase()}VERSION">${search}</Property>`;
}).join("");

/** Of WiX's IIS extension, the properties that give the installed version. Each of its elements is an error. */
const iis: Extension = {
  ...unsupportedParts("IIs", {
    elements:
      `Certificate CertificateRef HttpHeader MimeMap WebAddress WebAppPool WebApplication WebDir WebDirProperties
      WebError WebFilter WebLog WebProperty WebServiceExtension WebSite WebVirtualDir`,
    symbols: /^(Wix4)?(ConfigureIIs|\w+(Metabase|IIS7Config)[A-Z]|\w+(stall|User|Machine)Certificate)|^WixIIsErrors$/,
    cultures: ["en-us", "de-de", "ja-jp", "pt-br"],
  }),
  library: () => [librarySource("IIs/properties.wxs", [VERSION_PROPERTIES])],
};

export default iis;
