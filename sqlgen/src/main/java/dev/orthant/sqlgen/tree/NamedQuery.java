package dev.orthant.sqlgen.tree;

import io.vavr.collection.List;

/** A named query of a {@code WITH} clause. */
public sealed interface NamedQuery {
    String name();

    List<String> columns();

    default Reading reading() {
        return Reading.AS_IT_LIKES;
    }

    /** Whether the database should inline the query where it is read, or materialize it. */
    enum Reading {
        AS_IT_LIKES,
        /** It is as cheap to compute again as to store. */
        REPEATED,
        /** It must not be inlined, since its reader's expressions would grow too large or its join too slow. */
        APART,
        /** Its last part reads the query itself. */
        RECURSIVE,
        /** The same, with {@code UNION}: it drops the rows that it has had, and so ends on a circle too. */
        RECURSIVE_DISTINCT;

        boolean isRecursive() {
            return this == RECURSIVE || this == RECURSIVE_DISTINCT;
        }
    }

    /** The {@code UNION ALL} of its parts. The first names the columns. */
    record Union(String name, List<Select> parts, Reading reading) implements NamedQuery {
        @Override
        public List<String> columns() {
            return parts.head().items().map(Select.Item::alias);
        }
    }

    /** A {@code VALUES} list of at least one row. */
    record Listed(String name, List<String> columns, List<List<Expr>> rows) implements NamedQuery {}
}
