package org.ulamdb.forecast.calendar;

/** A first and a last time or period, both included. */
public record Span(long first, long last) {}
