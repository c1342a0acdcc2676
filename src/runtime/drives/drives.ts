import type { Engine } from "../engine.ts";
import type { Scope } from "../scopes/scope.ts";
import { Drive, isWithin, Place, Provider, providerNames, type ProviderName } from "./drive.ts";
import { driveNotFound } from "./path-errors.ts";

export function homeFolder({ environment }: Engine): string {
  return environment.get("HOME") || process.getBuiltinModule("node:os").homedir();
}

/** With no trailing slash. */
export function temporaryFolder({ environment }: Engine): string {
  return (environment.get("TMPDIR") || "/tmp").replace(/(?<=.)\/+$/, "");
}

/** One session's drives, and the one that it is on. Get it with `drivesOf`. */
class Drives {
  /** `/`, which holds every file. */
  readonly root: Drive;
  private readonly standard: Readonly<Record<ProviderName, Drive>>;
  private readonly byScope = new WeakMap<Scope, Map<string, Drive>>();
  private drive: Drive;

  constructor(private readonly engine: Engine) {
    const files = new Provider("FileSystem");
    const names = (name: string, provider: ProviderName, what: string): Drive =>
      new Drive(name, new Provider(provider), "", `Drive containing a view of ${what}`);
    this.drive = this.root = new Drive("/", files, "/", "/");
    this.standard = {
      FileSystem: this.root,
      Alias: names("Alias", "Alias", "the aliases stored in a session state"),
      Environment: names("Env", "Environment", "the environment variables for the process"),
      Function: names("Function", "Function", "the functions stored in a session state"),
      Variable: names("Variable", "Variable", "those variables stored in a session state"),
    };
    const folder = temporaryFolder(engine);
    const about = "Drive that maps to the temporary directory path for the current user";
    for (const drive of [...Object.values(this.standard), new Drive("Temp", files, folder, about, `${folder}/`)]) {
      this.ownedBy(engine.global).set(drive.name.toLowerCase(), drive);
    }
  }

  /** The folder that programs run in, which stays while the session is on a drive of names. */
  get folder(): Place {
    const { drive } = this;
    const path = this.engine.location;
    return new Place(drive.holdsFiles && isWithin(path, drive.root) ? drive : this.root, path);
  }

  get location(): Place {
    return this.drive.holdsFiles ? this.folder : new Place(this.drive, "");
  }

  set location({ drive, path }: Place) {
    this.drive = drive;
    if (drive.holdsFiles) this.engine.location = drive.lastLocation = path;
  }

  get providers(): Provider[] {
    return providerNames.map((name) => this.standard[name].provider);
  }

  /** The first drive of the provider with this name, which may have its module before it. */
  ofProvider(name: string): Drive | undefined {
    const wanted = name.toLowerCase().replace(/^microsoft\.powershell\.core[\\/]/, "");
    const known = providerNames.find((each) => each.toLowerCase() === wanted);
    return known && this.standard[known];
  }

  /** The drives that one scope has made, keyed by lower-case name. */
  ownedBy(scope: Scope): Map<string, Drive> {
    let drives = this.byScope.get(scope);
    if (drives === undefined) this.byScope.set(scope, (drives = new Map<string, Drive>()));
    return drives;
  }

  /** The nearest scope that has a drive with this name. */
  ownerOf(name: string, from: Scope): Scope | undefined {
    const key = name.toLowerCase();
    let scope: Scope | undefined = from;
    while (scope !== undefined && !this.byScope.get(scope)?.has(key)) scope = scope.parent;
    return scope;
  }

  named(name: string, from: Scope): Drive {
    const drive = this.byScope.get(this.ownerOf(name, from) ?? from)?.get(name.toLowerCase());
    if (drive === undefined) throw driveNotFound(name);
    return drive;
  }

  visibleFrom(from: Scope): Drive[] {
    const visible = new Map<string, Drive>();
    for (let scope: Scope | undefined = from; scope !== undefined; scope = scope.parent) {
      for (const [key, drive] of this.byScope.get(scope) ?? []) if (!visible.has(key)) visible.set(key, drive);
    }
    return [...visible.values()];
  }
}

export function drivesOf(engine: Engine): Drives {
  return engine.attached(Drives);
}
