# The topics as Stoker would create them. They hold every plant's state and plans, and deleting a KafkaTopic deletes its
# topic, so this file is no part of the kustomization:
#   kubectl apply -f deploy/kubernetes/topics.yaml
# stoker.solve-results and the two stoker-* topics must have the same number of partitions, and keep it.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: stoker.plants
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: delete, retention.ms: 7776000000, retention.bytes: -1,
    max.message.bytes: 67108864, segment.bytes: 104857600, segment.ms: 86400000, compression.type: producer,
    message.timestamp.type: CreateTime, min.insync.replicas: 2, unclean.leader.election.enable: false}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: stoker.forecasts
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: delete, retention.ms: 7776000000, retention.bytes: -1,
    max.message.bytes: 67108864, segment.bytes: 104857600, segment.ms: 86400000, compression.type: producer,
    message.timestamp.type: CreateTime, min.insync.replicas: 2, unclean.leader.election.enable: false}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: stoker.orders
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: delete, retention.ms: 7776000000, retention.bytes: -1,
    max.message.bytes: 67108864, segment.bytes: 104857600, segment.ms: 86400000, compression.type: producer,
    message.timestamp.type: CreateTime, min.insync.replicas: 2, unclean.leader.election.enable: false}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: stoker.actuals
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: delete, retention.ms: 7776000000, retention.bytes: -1,
    max.message.bytes: 67108864, segment.bytes: 104857600, segment.ms: 86400000, compression.type: producer,
    message.timestamp.type: CreateTime, min.insync.replicas: 2, unclean.leader.election.enable: false}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: stoker.overrides
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: delete, retention.ms: 7776000000, retention.bytes: -1,
    max.message.bytes: 67108864, segment.bytes: 104857600, segment.ms: 86400000, compression.type: producer,
    message.timestamp.type: CreateTime, min.insync.replicas: 2, unclean.leader.election.enable: false}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: stoker.prices
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: delete, retention.ms: 7776000000, retention.bytes: -1,
    max.message.bytes: 67108864, segment.bytes: 104857600, segment.ms: 86400000, compression.type: producer,
    message.timestamp.type: CreateTime, min.insync.replicas: 2, unclean.leader.election.enable: false}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: stoker.adoptions
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: delete, retention.ms: 7776000000, retention.bytes: -1,
    max.message.bytes: 67108864, segment.bytes: 104857600, segment.ms: 86400000, compression.type: producer,
    message.timestamp.type: CreateTime, min.insync.replicas: 2, unclean.leader.election.enable: false}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: stoker.approvals
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: delete, retention.ms: 7776000000, retention.bytes: -1,
    max.message.bytes: 67108864, segment.bytes: 104857600, segment.ms: 86400000, compression.type: producer,
    message.timestamp.type: CreateTime, min.insync.replicas: 2, unclean.leader.election.enable: false}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: stoker.schedules
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: compact, delete.retention.ms: 86400000,
    max.message.bytes: 67108864, segment.bytes: 104857600, segment.ms: 86400000, compression.type: producer,
    message.timestamp.type: CreateTime, min.insync.replicas: 2, unclean.leader.election.enable: false}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: stoker.replans
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: delete, retention.ms: 7776000000, retention.bytes: -1,
    max.message.bytes: 67108864, segment.bytes: 104857600, segment.ms: 86400000, compression.type: producer,
    message.timestamp.type: CreateTime, min.insync.replicas: 2, unclean.leader.election.enable: false}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: stoker.dead-letters
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: delete, retention.ms: 7776000000, retention.bytes: -1,
    max.message.bytes: 67108864, segment.bytes: 104857600, segment.ms: 86400000, compression.type: producer,
    message.timestamp.type: CreateTime, min.insync.replicas: 2, unclean.leader.election.enable: false}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: stoker.plans
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: compact, delete.retention.ms: 86400000,
    max.message.bytes: 67108864, segment.bytes: 104857600, segment.ms: 86400000, compression.type: producer,
    message.timestamp.type: CreateTime, min.insync.replicas: 2, unclean.leader.election.enable: false}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: stoker.status
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: compact, delete.retention.ms: 86400000,
    max.message.bytes: 67108864, segment.bytes: 104857600, segment.ms: 86400000, compression.type: producer,
    message.timestamp.type: CreateTime, min.insync.replicas: 2, unclean.leader.election.enable: false}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: stoker.outlooks
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: compact, delete.retention.ms: 86400000,
    max.message.bytes: 67108864, segment.bytes: 104857600, segment.ms: 86400000, compression.type: producer,
    message.timestamp.type: CreateTime, min.insync.replicas: 2, unclean.leader.election.enable: false}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: stoker.ledger
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: compact, delete.retention.ms: 86400000,
    max.message.bytes: 67108864, segment.bytes: 104857600, segment.ms: 86400000, compression.type: producer,
    message.timestamp.type: CreateTime, min.insync.replicas: 2, unclean.leader.election.enable: false}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: stoker.books
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: compact, delete.retention.ms: 86400000,
    max.message.bytes: 67108864, segment.bytes: 104857600, segment.ms: 86400000, compression.type: producer,
    message.timestamp.type: CreateTime, min.insync.replicas: 2, unclean.leader.election.enable: false}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: stoker.proposals
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: compact, delete.retention.ms: 86400000,
    max.message.bytes: 67108864, segment.bytes: 104857600, segment.ms: 86400000, compression.type: producer,
    message.timestamp.type: CreateTime, min.insync.replicas: 2, unclean.leader.election.enable: false}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: stoker.b2mml
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: compact, delete.retention.ms: 86400000,
    max.message.bytes: 67108864, segment.bytes: 104857600, segment.ms: 86400000, compression.type: producer,
    message.timestamp.type: CreateTime, min.insync.replicas: 2, unclean.leader.election.enable: false}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: stoker.solve-requests
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: delete, retention.ms: 86400000, retention.bytes: -1,
    max.message.bytes: 67108864, segment.bytes: 104857600, segment.ms: 86400000, compression.type: producer,
    message.timestamp.type: CreateTime, min.insync.replicas: 2, unclean.leader.election.enable: false}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: stoker.solve-results
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: delete, retention.ms: 86400000, retention.bytes: -1,
    max.message.bytes: 67108864, segment.bytes: 104857600, segment.ms: 86400000, compression.type: producer,
    message.timestamp.type: CreateTime, min.insync.replicas: 2, unclean.leader.election.enable: false}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: stoker-events-repartition
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: delete, retention.ms: -1, retention.bytes: -1,
    max.message.bytes: 67108864, segment.bytes: 67108864, segment.ms: 600000, compression.type: producer,
    message.timestamp.type: CreateTime, min.insync.replicas: 2, unclean.leader.election.enable: false}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: stoker-ledger-changelog
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: compact, delete.retention.ms: 86400000,
    max.message.bytes: 67108864, segment.bytes: 67108864, segment.ms: 600000, compression.type: producer,
    message.timestamp.type: CreateTime, min.insync.replicas: 2, unclean.leader.election.enable: false}
