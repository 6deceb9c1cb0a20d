package dev.orthant.algebra.storage.ubtree;

import java.util.concurrent.atomic.AtomicLong;

/** Counts the pages that one reader has read. */
public final class PageCounter {
    final AtomicLong pages = new AtomicLong();

    public long pages() {
        return pages.get();
    }
}
