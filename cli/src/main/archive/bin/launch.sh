# What the launchers of a checkout and of the archive share. It finds Java, and defines `launch`.
# JAVA_HOME chooses the Java, and JAVA_OPTS gives it options, such as -Xmx4g.

fail() {
    printf 'orthant: %s\n' "$1" >&2
    exit 1
}

heap=-XX:MaxRAMPercentage=60
native=--enable-native-access=ALL-UNNAMED
opens=

if [ -n "${JAVA_HOME:-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. Point it at a JDK 17 or later, or unset it."
else
    java=$(command -v java) || fail "Java was not found. Install a JDK 17 or later, and put it on the PATH or in JAVA_HOME."
fi

# Java reads arguments and file names in the locale's encoding, and in a plain C locale it garbles all but ASCII.
case $(locale charmap 2>/dev/null) in
    '' | ANSI_X3.4-1968 | US-ASCII | ASCII) export LC_ALL=C.UTF-8 ;;
esac

# Runs the jars in $home/lib.
launch() {
    # Java cannot tell which of its streams is a terminal.
    terminals=
    columns=${COLUMNS:-}
    [ -t 0 ] && terminals=${terminals}in,
    [ -t 2 ] && terminals=${terminals}err,
    if [ -t 1 ]; then
        terminals=${terminals}out,
        [ -n "$columns" ] || columns=$({ stty size </dev/tty; } 2>/dev/null)
    fi

    # Naming a class archive that is not there would cost the JDK's own too.
    classes=-Xshare:auto
    [ -f "$home/classes.jsa" ] && classes=-XX:SharedArchiveFile=$home/classes.jsa
    # On Linux, large pages save a tenth of a short run's time in page faults.
    pages=
    [ -d /sys/kernel/mm/transparent_hugepage ] && pages=-XX:+UseTransparentHugePages

    # Java's own warnings would go to standard output, among the results. JAVA_OPTS is split at spaces, but is no pattern.
    set -f
    # shellcheck disable=SC2086
    exec "$java" "$classes" -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:-UsePerfData "$heap" "$native" $pages $opens \
        -Dorthant.terminals="$terminals" -Dorthant.columns="${columns##* }" ${JAVA_OPTS:-} \
        -cp "$home/lib/*" dev.orthant.cli.Main "$@"
}
