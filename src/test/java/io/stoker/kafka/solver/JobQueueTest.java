package io.stoker.kafka.solver;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class JobQueueTest {
    private static final TopicPartition PARTITION = new TopicPartition("requests", 0);

    private final JobQueue queue = new JobQueue(2);
    private long offset;

    @Test
    void largeJobsLeaveOneProcessToSmallOnes() {
        Job first = offered("large-1", 1, true);
        Job second = offered("large-2", 1, true);
        assertThat(queue.next()).isSameAs(first);
        assertThat(queue.next()).isNull();

        Job small = offered("small", 1, false);
        offered("small-2", 1, false);
        assertThat(queue.next()).isSameAs(small);
        assertThat(queue.next()).isNull();

        queue.finish(first, true, 0);
        assertThat(queue.next()).as("small jobs do not starve a large one").isSameAs(second);
    }

    @Test
    void aCopyIsDroppedUnlessItWasSentAfterTheAnswer() {
        Job job = offered("p", 1, false);
        queue.next();
        assertThat(queue.offer(job("p", 1, false, 50))).isFalse();
        queue.finish(job, true, 100);
        queue.offer(job("p", 1, false, 99));
        assertThat(queue.next()).isNull();

        Job late = job("p", 1, false, 101);
        queue.offer(late);
        assertThat(queue.next()).isSameAs(late);
    }

    @Test
    void aNewerRequestOvertakesTheRunningOneAndWaitsForIt() {
        Job old = offered("p", 1, false);
        queue.next();
        Job newer = job("p", 2, false, 0);
        assertThat(queue.offer(newer)).isTrue();
        assertThat(queue.next()).isNull();
        queue.finish(old, false, 0);
        assertThat(queue.next()).isSameAs(newer);
    }

    @Test
    void noOffsetIsCommittedPastAnUnfinishedJob() {
        Job slow = offered("slow", 1, true);
        Job quick = offered("quick", 1, false);
        queue.next();
        queue.next();
        queue.finish(quick, true, 0);
        assertThat(queue.resumeAt(PARTITION, 2)).isZero();
        queue.finish(slow, true, 0);
        assertThat(queue.resumeAt(PARTITION, 2)).isEqualTo(2);
    }

    private Job offered(String plant, long id, boolean large) {
        Job job = job(plant, id, large, 0);
        queue.offer(job);
        return job;
    }

    private Job job(String plant, long id, boolean large, long sentAt) {
        return new Job(plant, id, 5, large, new byte[0], PARTITION, offset++, sentAt);
    }
}
