# kubectl apply -k deploy, once the Secret exists. docs/operators.md has the steps.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: forestcarbon

resources:
  - kubernetes/namespace.yaml
  - kubernetes/services.yaml
  - kubernetes/gateway.yaml
  - kubernetes/stores.yaml
  - kubernetes/network-policies.yaml

patches:
  - path: kubernetes/each-service.yaml
    target: { kind: Deployment, labelSelector: tier=service }

# Yours to change: the image, and the host name here and in kubernetes/gateway.yaml.
images:
  - { name: forestcarbon, newName: registry.example.org/forestcarbon, newTag: 1.0.0 }
  # For a volume that MongoDB 8.0 wrote, which 7.0 cannot open:
  # - { name: mongo, newTag: "8.0" }

configMapGenerator:
  - name: settings
    literals:
      - ForestCarbon__PublicUrl=https://carbon.example.org
      - ForestCarbon__BehindGateway=true
      # The size of MongoDB's volume in kubernetes/stores.yaml, for the alert. docs/operators.md has the sizing rule.
      - ForestCarbon__StoreGigabytes=50
  - name: gateway
    files:
      - gateway/nginx.conf
      - kubernetes/services.conf
