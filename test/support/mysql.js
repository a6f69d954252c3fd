import { randomUUID } from 'node:crypto';
import { createRequire } from 'node:module';

// The driver is the example's dependency, not the library's.
const driver = createRequire(new URL('../../example/package.json', import.meta.url))('mysql2/promise');

/** Opens a connection of its own, as another program would. It reads standard SQL, and takes any value. */
export async function connectMysql(uri) {
  const client = await driver.createConnection({
    uri,
    multipleStatements: true,
    supportBigNumbers: true,
    dateStrings: true,
    jsonStrings: true,
    allowPublicKeyRetrieval: true,
  });
  await client.query(`SET sql_mode = 'ANSI_QUOTES,PIPES_AS_CONCAT'
    /*M! , max_recursive_iterations = 2000000 */ /*!80000 , cte_max_recursion_depth = 2000000 */`);
  return client;
}

/** Creates a throwaway database that has run `script`, on the server in MYSQL_URL. */
export async function createMysql(script) {
  const name = `dtf_test_${randomUUID().replaceAll('-', '')}`;
  const client = await connectMysql(process.env.MYSQL_URL);
  const query = async (sql, params) => (await client.query(sql, params))[0];
  const empty = () =>
    query(`DROP DATABASE IF EXISTS ${name}; CREATE DATABASE ${name} CHARACTER SET utf8mb4; USE ${name}`);
  const drop = () => query(`DROP DATABASE ${name}`).finally(() => client.end());

  try {
    await empty();
    if (script.trim()) await query(script);
  } catch (error) {
    await drop();
    throw error;
  }
  const [{ version }] = await query('SELECT VERSION() AS version');
  const url = Object.assign(new URL(process.env.MYSQL_URL), { pathname: `/${name}` }).href;
  return { url, name, isMariaDb: version.includes('MariaDB'), query, empty, drop };
}
