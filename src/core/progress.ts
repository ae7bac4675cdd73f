type Listener = (stages: readonly string[]) => void;

let listener: Listener | undefined;
let stages: readonly { readonly label: string }[] = [];

/** The command line listens, to show what is going on. */
export function listenToProgress(next: Listener): void {
  listener = next;
}

function setStages(next: typeof stages): void {
  stages = next;
  listener?.(stages.map(({ label }) => label));
}

/** Begins a stage of long work. The function returned ends it. */
function begin(label: string): () => void {
  const stage = { label };
  setStages([...stages, stage]);
  return () => setStages(stages.filter((other) => other !== stage));
}

export function inStage<Result>(label: string, work: () => Result): Result {
  const end = begin(label);
  try {
    return work();
  } finally {
    end();
  }
}

export async function inAsyncStage<Result>(label: string, work: () => Promise<Result>): Promise<Result> {
  const end = begin(label);
  try {
    return await work();
  } finally {
    end();
  }
}
