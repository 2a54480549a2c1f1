import { FolderOpen, Play } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { formatCount } from '../../view/format';
import { Alert } from '../widgets/Alert';
import { Button } from '../widgets/Button';
import { Dialog } from '../widgets/Dialog';
import type { Check, Texts } from './check-worker';
import { CodeEditor } from './CodeEditor';
import {
  closeModelEditor,
  currentTexts,
  discardDraft,
  editTexts,
  readInto,
  useModel,
} from './model-store';
import './model.css';
import { checkTexts, runDraft } from './run-draft';

/** After this pause in the typing, the program is compiled. */
const TYPING_PAUSE_MS = 400;

const PANES = {
  program: { title: 'Program', note: 'old or new syntax', accept: '.stan' },
  data: { title: 'Data', note: 'Stan’s JSON, or CSV', accept: '.json,.csv,.tsv,.txt' },
};

/** The latest check, and whether it is of the texts as they are now. */
function useCheck({ program, data }: Texts) {
  const [latest, setLatest] = useState<Texts & { check: Check }>();
  useEffect(() => {
    let isWanted = true;
    const timer = setTimeout(async () => {
      const check = await checkTexts({ program, data });
      if (isWanted) setLatest({ program, data, check });
    }, TYPING_PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [program, data]);
  return latest?.program === program && latest.data === data ? latest.check : undefined;
}

export function ModelDialog() {
  const { draft, fileProblem } = useModel();
  const texts = currentTexts();
  const check = useCheck(texts);
  const fault = check?.fault;
  return (
    <Dialog title="Stan program and data" wide onClose={closeModelEditor}>
      <div className="model-panes">
        {(['program', 'data'] as const).map((part) => (
          <Pane key={part} part={part}>
            <CodeEditor
              label={PANES[part].title}
              text={texts[part]}
              fault={fault?.within === part ? fault : undefined}
              takesFocus={part === 'program'}
              onChange={(text) => editTexts({ [part]: text })}
              onRun={runDraft}
            />
          </Pane>
        ))}
      </div>
      <div className="model-footer">
        <div className="model-status">
          {fileProblem && <Alert>{fileProblem}</Alert>}
          <Status check={check} />
        </div>
        {draft && <Button onClick={discardDraft}>Discard changes</Button>}
        <Button
          icon={Play}
          variant="primary"
          label="Ctrl+Enter"
          disabled={fault !== undefined}
          onClick={runDraft}
        >
          Run
        </Button>
      </div>
    </Dialog>
  );
}

function Pane({ part, children }: { part: keyof Texts; children: ReactNode }) {
  const picker = useRef<HTMLInputElement>(null);
  const { title, note, accept } = PANES[part];
  return (
    <div className="model-pane">
      <div className="model-pane-title">
        <h3>{title}</h3>
        <span className="muted">{note}</span>
        <Button
          icon={FolderOpen}
          variant="quiet"
          aria-label={`Open a ${part} file`}
          onClick={() => picker.current?.click()}
        >
          Open
        </Button>
      </div>
      <input
        ref={picker}
        type="file"
        accept={accept}
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) void readInto(part, target.files[0]);
          target.value = '';
        }}
      />
      {children}
    </div>
  );
}

function Status({ check }: { check: Check | undefined }) {
  if (!check) return <p className="muted">Checking…</p>;
  if (check.fault) return <Alert>{check.fault.message}</Alert>;
  const { dimension } = check.spec;
  return (
    <div role="status">
      <p>
        Ready, with {formatCount(dimension)} free {dimension === 1 ? 'parameter' : 'parameters'}.
        Nothing leaves this browser.
      </p>
      {check.notices.map((notice) => (
        <p key={notice} className="muted">
          {notice}
        </p>
      ))}
    </div>
  );
}
