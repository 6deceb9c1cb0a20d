package dev.orthant.bench.cliff;

import java.util.Locale;

/** A column of the facts. There is one for each kind and distribution, and its name says which. */
record FactColumn(ValueKind kind, Distribution distribution) {
    String name() {
        return (kind + "_" + distribution).toLowerCase(Locale.ROOT);
    }
}
