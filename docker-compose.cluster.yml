# Opens the database and the broker to workers on other machines:
# LEKBENCH_CLUSTER_ADDRESS=10.0.0.5 docker compose -f docker-compose.yml -f docker-compose.cluster.yml up --build
services:
  postgres:
    ports: ["${LEKBENCH_CLUSTER_ADDRESS:?name the address that the workers reach}:5432:5432"]
  redis:
    ports: ["${LEKBENCH_CLUSTER_ADDRESS:?name the address that the workers reach}:6379:6379"]
