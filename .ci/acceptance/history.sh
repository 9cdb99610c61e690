# Over generated nights, and over IDs that look like code: --as-of gives what each run wrote, and every diff turns one run's links
# into another's in PostgreSQL, sqlite3 and Oxigraph.
postgres=$(ls -d /usr/lib/postgresql/*/bin | sort -V | tail -1)
export PATH=$postgres:$PATH PGHOST=$WORK/postgres PGUSER=postgres PGDATABASE=postgres PGPORT=5432
mkdir "$PGHOST"

# The server refuses to run as root. It listens only on a socket in its own folder.
owner=()
if [ "$(id -u)" = 0 ]; then
  chmod a+x "$WORK"
  chown postgres "$PGHOST"
  owner=(runuser -u postgres --)
fi
server() { (cd "$PGHOST" && "${owner[@]}" "$postgres/$1" -D "$PGHOST/data" "${@:2}" >/dev/null); }
server initdb --username postgres --auth trust --encoding UTF8 --locale C --no-sync
server pg_ctl start --wait --log "$PGHOST/log" -o "-c listen_addresses='' -c unix_socket_directories='$PGHOST' -c fsync=off"
trap 'server pg_ctl stop --mode immediate' EXIT

python3 .ci/acceptance/history.py
