import type { Finding } from "../../core/finding.js";

function escape(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent);
}

/** GitHub Actions workflow commands, which it shows as annotations. */
export function renderGithub(findings: readonly Finding[]): string {
  const commands = findings.map(({ id, severity, message, place, detail }) => {
    const properties = Object.entries({ file: place?.file, line: place?.line, col: place?.column, title: id })
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `${name}=${escape(String(value), /[%\r\n:,]/g)}`);
    return `::${severity} ${properties.join(",")}::${escape(detail ? `${message}\n${detail}` : message, /[%\r\n]/g)}`;
  });
  return commands.join("\n");
}
