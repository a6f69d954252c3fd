import { isServerError } from './connection.js';

/** The numbers of the server's errors, by what they are about. Where MySQL and MariaDB differ, both are here. */
const NUMBERS = {
  duplicate: [1062, 1586],
  missingValue: [1048, 1364],
  noParent: [1216, 1452],
  hasChildren: [1217, 1451],
  check: [3819, 4025],
  /** Among them, text that a column's character set does not have. */
  unfitValue: [
    1264, 1265, 1267, 1270, 1271, 1292, 1299, 1366, 1367, 1406, 1411, 1416, 1525, 3140, 3854, 3988,
  ],
  lock: [1205, 1213, 1020],
  rights: [1044, 1142, 1143, 1227, 1290, 1345, 1370, 1792, 1836],
  resources: [1021, 1037, 1038, 1041, 1114, 1226, 1317, 1461, 1969, 3024],
  packetSize: [1153, 1301],
  /** A view or a trigger names something that is missing. */
  schema: [1054, 1146, 1305, 1356, 1449],
};

export function isAbout(error: unknown, ...matters: (keyof typeof NUMBERS)[]): boolean {
  return isServerError(error) && matters.some((matter) => NUMBERS[matter].includes(error.errno));
}
