import type { ScalarKind } from "../binder/state.js";

// The patterns are shared with the JSON Schema, so that an editor and the loader agree.
const HOST_LABEL = "[A-Za-z0-9_](?:[A-Za-z0-9_-]{0,61}[A-Za-z0-9_])?";

export const emailPattern = (): string => `^[^\\s@]+@${HOST_LABEL}(?:\\.${HOST_LABEL})*$`;
export const hostnamePattern = (): string => `^(?=.{1,254}$)${HOST_LABEL}(?:\\.${HOST_LABEL})*\\.?$`;
export const UUID_PATTERN = "^[0-9A-Fa-f]{8}(?:-[0-9A-Fa-f]{4}){3}-[0-9A-Fa-f]{12}$";

export const email: ScalarKind = { name: "an email address", read: (text) => new RegExp(emailPattern()).test(text) };
export const hostname: ScalarKind = { name: "a host name", read: (text) => new RegExp(hostnamePattern()).test(text) };
export const uuid: ScalarKind = { name: "a UUID", read: (text) => new RegExp(UUID_PATTERN).test(text) };
