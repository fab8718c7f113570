# For the namespace of a Strimzi cluster named "kafka", with three brokers or more and a plain listener on 9092.
# topics.yaml needs Strimzi 0.49 or later, with its Topic Operator. For an older one, write kafka.strimzi.io/v1beta2 there.
#   kubectl create secret generic stoker-access --from-literal=STOKER_ACCESS_TOKENS="me:planner:$(openssl rand -hex 16)"
#   kubectl apply -f deploy/kubernetes/topics.yaml
#   kubectl apply -k deploy/kubernetes
# The topics are applied apart, so that `kubectl delete -k` removes Stoker and leaves its state and plans.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - stoker.yaml
images:
  - name: stoker
    newName: stoker # where you pushed the image of deploy/Dockerfile
    newTag: 0.3.0
