import Entries from '../../glossary/Entries.tsx';
import { useRoute } from '../../store/route.ts';

export const Glossary = () => <Entries className="prose glossary" sought={useRoute().split('/')[2]} />;
