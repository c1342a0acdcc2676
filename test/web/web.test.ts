import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { afterAll, beforeAll, expect, test } from "vitest";
import { proxyFor } from "../../src/builtins/web/proxy.ts";
import { run } from "../support/run.ts";

let server;
let preamble;

beforeAll(async () => {
  server = new Worker(new URL("server.cjs", import.meta.url));
  const [[here, other]] = await once(server, "message");
  preamble = `$here = 'http://127.0.0.1:${here}'; $other = 'http://127.0.0.1:${other}'\n`;
  run(`${preamble}irm $here/echo`);
}, 30_000);

afterAll(() => server.terminate());

function lines(script, options) {
  const { stdout, stderr } = run(preamble + script, options);
  expect(stderr).toBe("");
  return stdout.split("\n");
}

test.each([
  [
    "methods, headers and a query",
    `$r = irm $here/echo?z=1 -Headers @{ 'X-A' = 1, 2 } -UserAgent me -Body @{ a = 'x y'; b = 1, 2 }
     $r.url; $r.headers.'x-a'; $r.headers.'user-agent'
     (irm $here/echo -Method delete).method; (irm $here/echo -CustomMethod purge).method`,
    ["/echo?z=1&a=x+y&b=1&b=2", "1, 2", "me", "DELETE", "PURGE"],
  ],
  [
    "bodies",
    `$r = irm $here/echo -Method Post -Body @{ a = 'é&' }; $r.body; $r.headers.'content-type'
     (irm $here/echo -Method Put -ContentType application/json -Body @{ a = @{ b = 1 } }).body
     ('piped' | irm $here/echo -Method Post).body
     (irm $here/echo -Method Post -Body ([byte[]](104, 105)) -TransferEncoding chunked).body
     'saved' > in.txt; (irm $here/echo -Method Post -InFile in.txt).body.Trim()`,
    ["a=%C3%A9%26", "application/x-www-form-urlencoded", '{"a":{"b":1}}', "piped", "hi", "saved"],
  ],
  [
    "a form with a file",
    `'saved' > in.txt
     (irm $here/echo -Method Post -Form @{ 'a"' = 1; f = Get-Item in.txt }).body -split '\\r?\\n' -match '^[^-]'`,
    [
      'Content-Disposition: form-data; name="a%22"',
      "1",
      'Content-Disposition: form-data; name="f"; filename="in.txt"',
      "Content-Type: application/octet-stream",
      "saved",
    ],
  ],
  [
    "JSON, JSON Lines, text, charsets and compression",
    `(irm "$here/reply?body=[1,2]" | Measure-Object).Count
     irm "$here/reply?body=1%0A2&content-type=application/x-ndjson" | Measure-Object | % Count
     irm "$here/reply?body=plain"; irm "$here/reply?hex=e4&content-type=text/plain;charset=koi8-r"; irm $here/zipped
     irm "$here/reply?body={x&content-type=application/json" 3>&1 | % { "$_" -replace '(?<=text)\\..*' }`,
    ["1", "2", "plain", "Д", "unzipped", "The response is given as text", "{x"],
  ],
  [
    "XML, a feed, and XML that is not well formed",
    `$xml = "$here/reply?content-type=application/xml&body="
     (irm "$xml<a><b>1</b></a>").a.b; (irm "$xml<rss><channel><item><t>x</t></item><item><t>y</t></item></channel></rss>").t
     irm "$xml<a>"`,
    ["1", "x", "y", "<a>"],
  ],
  [
    "a response's parts",
    `$r = iwr "$here/reply?status=201&content-type=text/html&body=<a href='x' id=y>t</a><img src=z>"
     $r.StatusCode; $r.StatusDescription; $r.Headers['Content-Type']; $r.Links.href; $r.Images.src; $r.RawContentLength
     (iwr "$here/reply?hex=00ff&content-type=image/png").Content -join ' '
     (iwr $here/zipped -Method Head).StatusCode`,
    ["201", "Created", "text/html", "x", "z", "33", "0 255", "200"],
  ],
  [
    "error statuses",
    `try { irm "$here/reply?status=404&body=gone" } catch [Microsoft.PowerShell.Commands.HttpResponseException] {
       $_.Exception.Message; $_.ErrorDetails.Message; [int]$_.Exception.Response.StatusCode
     }
     irm "$here/reply?status=500&body=oops&x-a=b" -SkipHttpErrorCheck -StatusCodeVariable code -RHV head; $code; $head.'x-a'`,
    ["Response status code does not indicate success: 404 (Not Found).", "gone", "404", "oops", "500", "b"],
  ],
  [
    "authentication",
    `$ann = [pscredential]::new('ann', (ConvertTo-SecureString pw -AsPlainText))
     (irm $here/echo -Authentication Bearer -Token $ann.Password -AllowUnencryptedAuthentication).headers.authorization
     (irm $here/echo -Authentication Basic -Credential $ann -AllowUnencryptedAuthentication).headers.authorization
     irm $here/guarded -Credential $ann -AllowUnencryptedAuthentication
     try { irm $here/echo -Authentication Bearer -Token t } catch { $_.FullyQualifiedErrorId -replace ',.*' }`,
    ["Bearer pw", "Basic YW5uOnB3", "Basic YW5uOnB3", "WebCmdletAllowUnencryptedAuthenticationRequiredException"],
  ],
  [
    "credentials do not follow to another origin",
    `$secrets = @{ Authorization = 'a'; Cookie = 'c=1'; 'X-Api-Key' = 'k'; 'X-Plain' = 'p' }
     function Seen { process { $_.headers | % { "$($_.authorization)|$($_.cookie)|$($_.'x-api-key')|$($_.'x-plain')" } } }
     irm "$here/reply?status=302&location=/echo" -Headers $secrets | Seen
     irm "$here/reply?status=302&location=$other/echo" -Headers $secrets | Seen
     irm "$here/reply?status=302&location=$other/echo" -Headers $secrets -PreserveAuthorizationOnRedirect | Seen
     irm "$here/reply?body={}&link=<$other/echo>;rel=next" -Headers $secrets -FollowRelLink | Select -Last 1 | Seen`,
    ["a|c=1|k|p", "|||p", "a|c=1|k|p", "|||p"],
  ],
  [
    "redirects",
    `302, 307 | % { irm "$here/reply?status=$_&location=/echo" -Method Post -Body b } | % { $_.method + $_.body }
     (iwr "$here/reply?status=301&location=/echo").BaseResponse.RequestMessage.RequestUri.AbsolutePath
     try { irm $here/loop -MaximumRedirection 2 } catch { $_.Exception.Response.StatusCode }
     try { irm "$here/reply?status=302&location=file:none" } catch { "$_" }`,
    ["GET", "POSTb", "/echo", "Found", "The 'file' scheme is not supported."],
  ],
  [
    "sessions and cookies",
    `$null = iwr "$here/reply?set-cookie=id=7" -SessionVariable session -Headers @{ 'X-A' = 'kept' }
     $r = irm $here/echo -WebSession $session; $r.headers.cookie; $r.headers.'x-a'
     $null = iwr "$here/reply?set-cookie=id=;Max-Age=0" -WebSession $session; $session.Cookies.Count`,
    ["id=7", "kept", "0"],
  ],
  [
    "retries and pages",
    `irm $here/flaky -MaximumRetryCount 2
     (irm $here/pages -FollowRelLink | % { $_ }) -join ' '; (irm $here/pages -FollowRelLink -ML 2).Count`,
    ["3", "1 2 3", "2"],
  ],
  [
    "time-outs",
    `try { irm $here/silent -TimeoutSec 1 } catch { "$_" -replace ' \\(.*' }
     try { irm $here/stalled -OperationTimeoutSeconds 1 } catch { $_.Exception.GetType().Name }`,
    ["The server did not answer within the timeout of 1 s", "TaskCanceledException"],
  ],
  [
    "downloads",
    `iwr $here/file.txt -OutFile .; Get-Content file.txt
     Set-Content part '01ab' -NoNewline; 1, 2 | % { iwr $here/file.txt -OutFile part -Resume }; Get-Content part
     try { iwr $here/broken -OutFile file.txt 3>$null } catch { "$_" -replace ' \\(.*' }; Get-Content file.txt
     iwr $here/large -OutFile large; (Get-Item large).Length
     [Net.WebClient]::new().DownloadString("$here/file.txt")`,
    [
      "0123456789",
      "01ab456789",
      "The connection was closed before the response was complete",
      "0123456789",
      "20000000",
      "0123456789",
    ],
  ],
  [
    "a proxy",
    `$r = irm $other/echo -Proxy $here.Replace('//', '//ann:pw@'); $r.url -eq "$other/echo"; $r.headers.'proxy-authorization'`,
    ["True", "Basic YW5uOnB3"],
  ],
  [
    "refusals",
    `try { irm $here/echo -Headers @{ A = "x\`r\`nB: y" } } catch { $_.Exception.GetType().Name }
     try { irm $here/echo -UseDefaultCredentials } catch { "$_" }
     try { irm $here/echo -Body a -Form @{} } catch { "$_" }`,
    ["FormatException", "psl does not support -UseDefaultCredentials.", "Give either -Body or -Form, but not both."],
  ],
  [
    "a schema that refers to another on the web",
    `'1', '"a"' | Test-Json -Schema (@{ '$ref' = "$here/reply?body=%7B%22type%22:%22string%22%7D" } | ConvertTo-Json) -FetchExternalReference 2>$null`,
    ["False", "True"],
  ],
])("%s", (_, script, expected) => expect(lines(script)).toEqual(expected));

test("a slow download shows its progress", () => {
  const shown = [];
  expect(lines("irm $here/slow", { host: { showProgress: (progress) => shown.push(progress) } })).toEqual(["abcd"]);
  expect(shown.slice(-2)).toMatchObject([{ percent: 100 }, { completed: true }]);
});

test("the environment names a proxy, except for this machine and for exempt hosts", () => {
  const environment = new Map([
    ["HTTPS_PROXY", "proxy.test:8"],
    ["no_proxy", ".inside.test"],
  ]);
  const chosen = (url) => proxyFor(new URL(url), undefined, undefined, environment)?.url;
  expect(chosen("https://a.test")).toBe("http://proxy.test:8");
  expect(["http://a.test", "https://b.inside.test", "https://127.0.0.1"].filter(chosen)).toEqual([]);
});
