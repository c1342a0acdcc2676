import type { Topic } from "../topic.ts";
import { invokeRestMethod, invokeWebRequest } from "./invoke.ts";
import { cookieJarType, cookieType } from "./cookies.ts";
import {
  convertFromSecureString,
  convertToSecureString,
  credentialType,
  getCredential,
  networkCredentialType,
  secretPointers,
  secureStringType,
} from "./credentials.ts";
import { requestMethodType, securityProtocolType, servicePointManagerType, webClientType } from "./net-types.ts";
import { htmlResponseType, responseExceptionType, webResponseType } from "./response.ts";
import { webSessionType } from "./session.ts";
import { statusCodeType } from "./status-codes.ts";

export const web: Topic = {
  title: "The web",
  commands: [invokeRestMethod, invokeWebRequest, convertToSecureString, convertFromSecureString, getCredential],
  types: [
    cookieType,
    cookieJarType,
    credentialType,
    requestMethodType,
    networkCredentialType,
    secureStringType,
    secretPointers,
    securityProtocolType,
    servicePointManagerType,
    webClientType,
    webResponseType,
    htmlResponseType,
    responseExceptionType,
    webSessionType,
    statusCodeType,
  ],
};
