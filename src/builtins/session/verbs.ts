import { defineCommand } from "../../runtime/commands/define-command.ts";
import { FieldType } from "../../runtime/values/field-object.ts";
import { matchesAny } from "../../runtime/text/wildcard.ts";
import { arg } from "../../runtime/values/arg.ts";
import { types } from "../../runtime/values/types.ts";

/** Each verb with the letters that stand for it in an alias. */
const groups = {
  Common:
    "Add:a Clear:cl Close:cs Copy:cp Enter:et Exit:ex Find:fd Format:f Get:g Hide:h Join:j Lock:lk Move:m New:n Open:op Optimize:om Push:pu Pop:pop Redo:re Remove:r Rename:rn Reset:rs Resize:rz Search:sr Select:sc Set:s Show:sh Skip:sk Split:sl Step:st Switch:sw Undo:un Unlock:uk Watch:wc",
  Communications: "Connect:cc Disconnect:dc Read:rd Receive:rc Send:sd Write:wr",
  Data: "Backup:ba Checkpoint:ch Compare:cr Compress:cm Convert:cv ConvertFrom:cf ConvertTo:ct Dismount:dm Edit:ed Expand:en Export:ep Group:gp Import:ip Initialize:in Limit:l Merge:mg Mount:mt Out:o Publish:pb Restore:rr Save:sv Sync:sy Unpublish:ub Update:ud",
  Diagnostic: "Debug:db Measure:ms Ping:pi Repair:rp Resolve:rv Test:t Trace:tr",
  Lifecycle:
    "Approve:ap Assert:as Build:bd Complete:cmp Confirm:cn Deny:dn Deploy:dp Disable:d Enable:e Install:is Invoke:i Register:rg Request:rq Restart:rt Resume:ru Start:sa Stop:sp Submit:sb Suspend:ss Uninstall:us Unregister:ur Wait:w",
  Other: "Use:u",
  Security: "Block:bl Grant:gr Protect:pt Revoke:rk Unblock:ul Unprotect:up",
};

export const verbType = new FieldType("System.Management.Automation.VerbInfo", () => ({
  Verb: types.string,
  AliasPrefix: types.string,
  Group: types.string,
}));

export const getVerb = defineCommand({
  name: "Get-Verb",
  summary: "Lists the verbs that command names should start with.",
  parameters: {
    Verb: {
      type: arg.strings,
      position: 0,
      byValue: true,
      byName: true,
      default: ["*"],
      help: "Verbs, which may hold wildcards.",
    },
    Group: {
      type: arg.strings,
      position: 1,
      byName: true,
      choices: Object.keys(groups),
      help: "Only the verbs of these groups.",
    },
  },
  outputTypes: [verbType.fullName],
  examples: [
    { about: "See which verbs convert.", code: "(Get-Verb Convert*).Verb", output: "Convert\nConvertFrom\nConvertTo" },
  ],
  process(args, call) {
    for (const [Group, verbs] of Object.entries(groups)) {
      if (args.Group && !args.Group.includes(Group)) continue;
      for (const [Verb = "", AliasPrefix] of verbs.split(" ").map((entry) => entry.split(":"))) {
        if (matchesAny(Verb, args.Verb)) call.write(verbType.make({ Verb, AliasPrefix, Group }));
      }
    }
  },
});
