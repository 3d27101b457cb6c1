package dev.keygram.loadtest.spi.result;

/**
 * How one suggester did in one pass over some keys. Times are microseconds a key.
 *
 * @param topThree the share of the keys at which it offered the intended word, in any case
 */
public record KeyTiming(
    String name, long keys, double meanUs, double p50Us, double p99Us, double topThree) {}
