import { validateAtLeast } from "../../runtime/binding/validators.ts";
import type { Call } from "../../runtime/commands/call.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { asPsError } from "../../runtime/values/error.ts";
import type { Value } from "../../runtime/values/value.ts";
import { JsonReader } from "../data/json/reader.ts";
import { parseXml } from "../types/xml/dom.ts";
import { XmlNode } from "../types/xml/values.ts";
import { selectNodes } from "../types/xml/xpath.ts";
import { refusal } from "./check-arguments.ts";
import { webAddress } from "./client.ts";
import { relationLinks } from "./headers.ts";
import { webParameters } from "./parameters.ts";
import { receive } from "./receive.ts";
import { prepare } from "./request.ts";
import { headerTable, type WebResponse } from "./response.ts";

export const invokeWebRequest = defineCommand({
  name: "Invoke-WebRequest",
  aliases: ["iwr"],
  summary: "Sends an HTTP request, and gives the response with its status, headers and content.",
  parameters: webParameters,
  outputTypes: ["Microsoft.PowerShell.Commands.BasicHtmlWebResponseObject"],
  examples: [
    { about: "Download a file.", code: "Invoke-WebRequest https://example.com/data.zip -OutFile .", needs: "server" },
    { about: "List a page's links.", code: "(Invoke-WebRequest https://example.com).Links.href", needs: "server" },
  ],
  process(args, call) {
    const { client, request } = prepare(args, call);
    const response = receive(client, request, args, call);
    if (!args.OutFile || args.PassThru) call.write(response);
  },
});

/** The items of a feed, or else the document. XML that is not well formed is given as text. */
function xmlValuesOf(text: string): Value[] {
  try {
    const document = parseXml(text);
    const items = selectNodes(document, "/rss/channel/item | /*[local-name() = 'feed']/*[local-name() = 'entry']");
    return (items.length > 0 ? items : [document]).map((node) => XmlNode.of(node));
  } catch (thrown) {
    asPsError(thrown);
    return [text];
  }
}

/** The values in a body that is JSON, JSON Lines or XML, and otherwise its text. */
function valuesOf(response: WebResponse, call: Call): Value[] {
  const text = response.toString();
  const contentType = response.exchange.header("content-type") ?? "";
  if (/xml/i.test(contentType) || text.startsWith("<?xml")) return xmlValuesOf(text);
  const saysJson = /json/i.test(contentType);
  const values: Value[] = [];
  try {
    const reader = new JsonReader({}, (value) => values.push(value));
    reader.push(text);
    reader.end();
  } catch (thrown) {
    const { message } = asPsError(thrown);
    if (saysJson) call.writeWarning(`The response is given as text. ${message}`);
    return [text];
  }
  // Lines of plain numbers are text unless the server says otherwise.
  return values.length === 1 || (saysJson && values.length > 1) ? values : [text];
}

export const invokeRestMethod = defineCommand({
  name: "Invoke-RestMethod",
  aliases: ["irm"],
  summary: "Sends an HTTP request, and gives the response's JSON as objects.",
  description:
    "XML is given as a document, or as a feed's items. A body that is neither that nor JSON is given as text.",
  parameters: {
    ...webParameters,
    FollowRelLink: { type: arg.switch, aliases: ["FL"], help: "Goes on to each next page that a Link header names." },
    MaximumFollowRelLink: {
      type: arg.int32,
      aliases: ["ML"],
      validators: [validateAtLeast(1)],
      help: "How many pages to read at most.",
    },
    ResponseHeadersVariable: { type: arg.string, aliases: ["RHV"], help: "A variable to keep the headers in." },
    StatusCodeVariable: { type: arg.string, help: "A variable to keep the status in." },
  },
  examples: [
    {
      about: "Send an object as JSON.",
      code: "Invoke-RestMethod https://example.com/items -Method Post -ContentType application/json -Body @{ name = 'bolt' }",
      needs: "server",
    },
  ],
  process(args, call) {
    if (args.FollowRelLink && args.OutFile) {
      throw refusal(
        "FollowRelLinkConflict",
        "With -FollowRelLink, each page would replace the one before in -OutFile.",
      );
    }
    const { client, request: first } = prepare(args, call);
    const { MaximumFollowRelLink: mostPages = Infinity } = args;
    let request = first;
    for (let page = 1; ; page++) {
      const response = receive(client, request, args, call);
      const { exchange } = response;
      if (args.ResponseHeadersVariable) call.scope.set(args.ResponseHeadersVariable, headerTable(exchange));
      if (args.StatusCodeVariable) call.scope.set(args.StatusCodeVariable, exchange.head.status);
      if (!args.OutFile || args.PassThru) for (const value of valuesOf(response, call)) call.write(value);
      const next = args.FollowRelLink && relationLinks(exchange.headers("link"), exchange.url).get("next");
      if (!next || page >= mostPages || next === exchange.url.href) return;
      request = client.aimAt(first, webAddress(next));
    }
  },
});
