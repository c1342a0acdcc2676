import type { Engine } from "../engine.ts";
import { palette, renderError } from "../errors/error-view.ts";
import type { Streams } from "../frame.ts";
import type { TextOutput } from "../host.ts";
import { HostMessage, InformationRecord } from "./records.ts";
import { toText } from "../values/convert.ts";
import { ErrorRecord } from "../values/error-record.ts";
import type { Sink } from "../values/value.ts";

/** Where the streams end when nothing redirects them. Only information joins the output: the rest is not data. */
export function hostStreams(engine: Engine): Streams {
  const { output, error } = engine.host;
  const inColour = ({ hasColour }: TextOutput): boolean => engine.services.allowsColour(engine, hasColour);
  const labelled = (label: string): Sink => ({
    write: (record) => engine.writeHostError(`${palette(inColour(error)).yellow(`${label}: ${toText(record)}`)}\n`),
  });
  return {
    error: {
      write(record) {
        engine.writeHostError(
          record instanceof ErrorRecord ? renderError(record, inColour(error)) : `${toText(record)}\n`,
        );
      },
    },
    warning: labelled("WARNING"),
    verbose: labelled("VERBOSE"),
    debug: labelled("DEBUG"),
    information: {
      write(record) {
        const data = record instanceof InformationRecord ? record.data : record;
        engine.writeHost(data instanceof HostMessage ? data.render(inColour(output)) : `${toText(data)}\n`);
      },
    },
    lists: [],
  };
}
