package io.beamwatch.acquisition.journal;

/** What a run's journal holds. */
public sealed interface JournalEntry permits Frames, Event {}
