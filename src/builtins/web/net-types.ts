// The .NET classes through which older scripts reach the web.
import { currentEngine } from "../../runtime/engine.ts";
import { TextWriter } from "../../runtime/io/text-writer.ts";
import { arg } from "../../runtime/values/arg.ts";
import { byteArray } from "../../runtime/values/bytes.ts";
import { defineEnum, defineType, field, method, overload, property } from "../../runtime/values/define-type.ts";
import { PsDictionary } from "../../runtime/values/dictionary.ts";
import type { PsType } from "../../runtime/values/type.ts";
import { types } from "../../runtime/values/types.ts";
import { PsObject } from "../../runtime/values/value.ts";
import { opening } from "../files/failures.ts";
import { readText, webAddress, withResponse } from "./client.ts";
import { type Credential, credentialArgument } from "./credentials.ts";
import { type Exchange, gather } from "./exchange.ts";
import { HeaderList } from "./headers.ts";
import { passwordHeader } from "./request.ts";

class Downloader extends PsObject {
  readonly headers = new PsDictionary();
  credential: Credential | null = null;

  get type(): PsType {
    return webClientType;
  }

  send<Result>(address: string, use: (exchange: Exchange) => Result, method = "GET", text?: string): Result {
    const request = {
      url: webAddress(address),
      method,
      headers: new HeaderList().fill(this.headers),
      body: text === undefined ? [] : [Buffer.from(text)],
      passwordOnDemand: passwordHeader(this.credential),
    };
    return withResponse(currentEngine(), request, use);
  }
}

function saveBody(exchange: Exchange, path: string): void {
  const { services, frame } = currentEngine();
  const writer = opening(() => new TextWriter(services.resolvePath(frame, path), "replace"));
  try {
    for (const piece of exchange.pieces()) writer.writeBytes(piece);
    writer.close();
  } finally {
    const partial = writer.abandon();
    if (partial) process.getBuiltinModule("node:fs").rmSync(partial);
  }
}

export const webClientType: PsType = defineType<Downloader>("System.Net.WebClient", () => {
  const text = arg.string;
  return {
    interfaces: [types.disposable],
    constructors: overload([], () => new Downloader()),
    properties: {
      Headers: property(arg.dictionary, (self) => self.headers),
      Credentials: field(arg.nullable(credentialArgument), "credential"),
    },
    methods: {
      DownloadString: method([text], (self, address) => self.send(address, readText)),
      DownloadData: method([text], (self, address) => byteArray(self.send(address, (got) => gather(got.pieces())))),
      DownloadFile: method([text, text], (self, address, path) => self.send(address, (got) => saveBody(got, path))),
      UploadString: [
        method([text, text], (self, address, body) => self.send(address, readText, "POST", body)),
        method([text, text, text], (self, address, verb, body) => self.send(address, readText, verb, body)),
      ],
      Dispose: method([], () => {}),
    },
  };
});

export const securityProtocolType = defineEnum(
  "System.Net.SecurityProtocolType",
  { SystemDefault: 0, Ssl3: 48, Tls: 192, Tls11: 768, Tls12: 3072, Tls13: 12288 },
  { flags: true },
);

class ServicePoints {
  protocols = 0;
}

/** Many scripts start by setting its SecurityProtocol. As in PowerShell 7, no request heeds it. */
export const servicePointManagerType = defineType("System.Net.ServicePointManager", () => ({
  staticProperties: {
    SecurityProtocol: property(
      arg.flags(securityProtocolType),
      () => securityProtocolType.fromNumber(currentEngine().attached(ServicePoints).protocols),
      (_, protocols) => (currentEngine().attached(ServicePoints).protocols = protocols),
    ),
  },
}));

/** Functions that wrap Invoke-RestMethod declare their own -Method with it. */
export const requestMethodType = defineEnum("Microsoft.PowerShell.Commands.WebRequestMethod", [
  "Default",
  "Get",
  "Head",
  "Post",
  "Put",
  "Delete",
  "Trace",
  "Options",
  "Merge",
  "Patch",
]);
