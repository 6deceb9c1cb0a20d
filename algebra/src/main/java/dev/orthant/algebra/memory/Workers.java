package dev.orthant.algebra.memory;

import java.util.concurrent.Executor;

/** The threads of an engine. */
public record Workers(Executor executor, int threads) {}
