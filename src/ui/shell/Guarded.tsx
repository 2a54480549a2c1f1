import { Component, Suspense, type ReactNode } from 'react';
import { Alert } from '../widgets/Alert';
import { Button } from '../widgets/Button';

/** Keeps a part that fails to load or to render from taking the page with it. */
export class Guarded extends Component<{ name: string; children: ReactNode }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError = (error: Error) => ({ error });

  override render() {
    const { error } = this.state;
    if (!error) return <Suspense>{this.props.children}</Suspense>;
    return (
      <Alert action={<Button onClick={() => location.reload()}>Reload</Button>}>
        {this.props.name} could not be shown: {error.message} Reloading keeps the scene.
      </Alert>
    );
  }
}
