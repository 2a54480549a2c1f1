import { useLayout } from '../state/layout-store';
import { Alert } from '../widgets/Alert';
import { Button } from '../widgets/Button';
import { applyUpdate } from './register';
import './update-notice.css';

/** Offers a new release, but never in front of an audience. */
export function UpdateNotice() {
  const status = useLayout((layout) => layout.update);
  const isTeaching = useLayout(({ embed, lesson }) => embed || lesson !== null);
  if (status === 'none' || isTeaching) return null;
  return (
    <div className="update-notice">
      <Alert
        tone="info"
        action={<Button onClick={applyUpdate}>Reload</Button>}
        onDismiss={() => useLayout.setState({ update: 'none' })}
      >
        A new version is ready.{status === 'shared' && ' Close this page’s other tabs first.'}
      </Alert>
    </div>
  );
}
