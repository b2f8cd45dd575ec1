-- The postgres image makes `lekbench` its superuser, which may run programs on the server.
-- That first role cannot lose the power, so it gives up its name and password to an ordinary role.
\set ON_ERROR_STOP on
SELECT rolsuper AS is_superuser FROM pg_roles WHERE rolname = 'lekbench' \gset
\if :is_superuser
    \getenv password PGPASSWORD
    BEGIN;
    SET LOCAL log_min_error_statement = panic;
    -- No role may rename itself.
    CREATE ROLE handover SUPERUSER;
    SET SESSION AUTHORIZATION handover;
    ALTER ROLE lekbench RENAME TO postgres;
    SET SESSION AUTHORIZATION postgres;
    DROP ROLE handover;
    -- Without a password it can log in only from within the container.
    ALTER ROLE postgres PASSWORD NULL;
    CREATE ROLE lekbench LOGIN PASSWORD :'password';
    ALTER DATABASE lekbench OWNER TO lekbench;
    -- REASSIGN OWNED refuses the first role. Indexes and sequences follow their tables.
    SELECT format('ALTER TABLE %s OWNER TO lekbench', oid::regclass)
    FROM pg_class WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' \gexec
    SELECT format('ALTER ROUTINE %s OWNER TO lekbench', oid::regprocedure)
    FROM pg_proc WHERE pronamespace = 'public'::regnamespace \gexec
    SELECT format('ALTER TYPE %s OWNER TO lekbench', oid::regtype)
    FROM pg_type WHERE typnamespace = 'public'::regnamespace AND typtype = 'e' \gexec
    COMMIT;
    -- Workers that are still connected would keep the power. They connect anew.
    SELECT count(pg_terminate_backend(pid)) AS sessions_ended FROM pg_stat_activity
    WHERE usename = 'postgres' AND backend_type = 'client backend' AND pid <> pg_backend_pid();
\endif
