package dev.orthant.algebra.engine;

import java.util.concurrent.Executor;

/** The threads of an engine. */
public record Workers(Executor executor, int threads) {}
