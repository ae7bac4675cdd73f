/**
 * The HTTP server.
 * @options server
 */
export interface ServerOptions {
  /** The address to listen on. @default "127.0.0.1" */
  host: string;
  /** The port to listen on; 0 takes a free one. @integer @minimum 0 @maximum 65535 @env PORT */
  port: number;
  /** What one request may cost. */
  limits: {
    /** The largest note. @format bytes @default "64KiB" @formerly server:maxBodyBytes */
    bodySize: number;
    /** How long a client may take to send a request. @format duration @default "30s" */
    requestTimeout: number;
  };
}

/**
 * Who may write notes.
 * @options auth
 */
export interface AuthOptions {
  /** The bearer token that a `PUT` must carry. @secret @minLength 16 */
  token: string;
}

export interface MemoryStorage {
  kind: "memory";
  /** Beyond this many notes, the oldest is dropped. @integer @minimum 1 @default 1000 */
  maxNotes: number;
}

export interface DiskStorage {
  kind: "disk";
  /** The directory that holds one file a note. @example "/var/lib/notes" */
  directory: string;
}

/**
 * Where notes are kept.
 * @options storage
 */
export type StorageOptions = MemoryStorage | DiskStorage;
