import { lazy, Suspense } from 'react';
import { UpdateNotice } from '../offline/UpdateNotice';
import { useLayout } from '../state/layout-store';

const Presenter = lazy(async () => ({ default: (await import('./Presenter')).Presenter }));

/** What must stay on the page whichever panels are shown. */
export function TeachingAids() {
  const presenting = useLayout((layout) => layout.presenting);
  return <Suspense>{presenting ? <Presenter /> : <UpdateNotice />}</Suspense>;
}
