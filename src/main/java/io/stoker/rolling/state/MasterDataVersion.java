package io.stoker.rolling.state;

import io.stoker.model.Plant;
import io.stoker.rolling.event.Settings;

/** One version of a plant's master data and settings. A closed week keeps the version that it was closed under. */
public record MasterDataVersion(long version, Plant plant, Settings settings, VersionStamp stamp) {}
