/** Leads the assumptions of a result whose inputs have since changed. */
export const EARLIER =
  'These results are for earlier inputs, stated here. The run on the newer inputs has not finished.';
