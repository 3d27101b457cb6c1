package dev.keygram.loadtest.spi.result;

/**
 * How hard to type.
 *
 * @param streams the typists, each with a stream of their own or with unary calls
 * @param rate the messages a second of all together, or 0 for each to send as soon as it has an
 *     answer
 */
public record Load(int streams, double rate, boolean unary) {}
