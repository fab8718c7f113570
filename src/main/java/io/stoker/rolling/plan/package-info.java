/**
 * From a changed position to a published plan. {@link Replanner} asks for a solve and accepts its answer,
 * {@link Approvals} lets that through or makes it a proposal, {@link PlanPublisher} makes it the next revision, and
 * {@link PublishedPlan} keeps it.
 */
@Internal
package io.stoker.rolling.plan;

import io.stoker.Internal;
