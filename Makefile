# Tools and generators run on this machine, whichever one the package is for.
HOST_GO = GOOS= GOARCH= GOARM= CC= go
TOOL = $(HOST_GO) tool -modfile=.ci/tools.mod

.PHONY: build test race crash fuzz lint cross bench deb

build:
	go build -o gaugebench ./cmd/gaugebench

test:
	go test ./...

race:
	go test -race -timeout 30m $$(go list ./... | grep -v /e2e/browser)

KILLS = 200
SEED = 1

crash:
	go test -count=1 -v -timeout 1h -run TestKilledUnderLoad ./cmd/gaugebench/internal/e2e/faults -kills $(KILLS) -seed $(SEED)

FUZZTIME = 1m

# Go fuzzes one target at a time. It keeps a failing input in the package's testdata/fuzz, where it becomes a test.
fuzz:
	grep -rEo --include='*_test.go' '^func Fuzz\w+' . | while IFS=': ' read -r file _ target; do \
		go test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 1x "$${file%/*}" || exit; \
	done

lint: cross
	@unformatted=$$(gofmt -l .); [ -z "$$unformatted" ] || { echo "gofmt would change: $$unformatted"; exit 1; }
	go mod tidy -diff
	go vet ./...
	$(TOOL) staticcheck ./...
	.ci/lint-pages

# Packages that support tests are left out, since one holds a whole NATS server.
SHIPPED = go list -f '{{if .GoFiles}}{{.ImportPath}} {{join .Imports " "}} {{end}}' ./... | grep -v ' testing ' | cut -d' ' -f1

# The overlay hides the file that refuses a build without cgo, so that the store is compiled too.
cross:
	for target in windows/amd64 darwin/arm64 linux/arm; do \
		export GOOS=$${target%/*} GOARCH=$${target#*/} CGO_ENABLED=0; \
		go build -overlay .ci/cross.json $$($(SHIPPED)) || exit; \
	done
	CGO_ENABLED=0 go build ./store 2>&1 | grep -q 'needs cgo'

bench:
	go test -run '^$$' -bench . ./...

# The latest tag, or 0, then the commit's time and hash, so that a later commit upgrades an earlier.
TAG = $(or $(patsubst v%,%,$(shell git describe --tags --abbrev=0 --match 'v[0-9]*' 2>/dev/null)),0)
VERSION ?= $(TAG)$(shell TZ=UTC git log -1 --date=format-local:%Y%m%d%H%M%S --format=+git%cd.%h 2>/dev/null)
OUT = dist
TRIM = -trimpath
STAGE = dist/stage

# For a Raspberry Pi: make deb GOARCH=arm64 CC=aarch64-linux-gnu-gcc
deb:
	rm -rf $(STAGE) && mkdir -p $(STAGE)/examples $(OUT)
	CGO_ENABLED=1 go build $(TRIM) -ldflags '-s -X main.release=$(VERSION)' -o $(STAGE)/gaugebench ./cmd/gaugebench
	$(HOST_GO) build -ldflags '-s -X main.release=$(VERSION)' -o $(STAGE)/host ./cmd/gaugebench
	$(STAGE)/host man >$(STAGE)/gaugebench.1 && gzip -9n $(STAGE)/gaugebench.1
	for shell in bash zsh fish; do $(STAGE)/host completion $$shell >$(STAGE)/$$shell || exit; done
	cp -r examples/*/ $(STAGE)/examples
	VERSION='$(VERSION)' ARCH=$$(go env GOARCH | sed 's/^arm$$/arm7/') \
		GLIBC=$$(readelf -V $(STAGE)/gaugebench | grep -o 'GLIBC_[0-9][0-9.]*' | cut -d_ -f2 | sort -V | tail -n 1) \
		$(TOOL) nfpm package --config systemd/deb/nfpm.yaml --packager deb --target $(OUT)
