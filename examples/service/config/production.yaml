# yaml-language-server: $schema=../config.schema.json
server:
  host: 0.0.0.0
  limits:
    requestTimeout: 10s
storage:
  kind: disk
  directory: ${STATE_DIRECTORY:-data}
