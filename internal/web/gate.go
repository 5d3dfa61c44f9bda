package web

import (
	"context"
	"net"
	"sync"

	"golang.org/x/time/rate"
)

// A gate admits checks: at a rate for each address, and a few at a time.
type gate struct {
	limits           Limits
	present, working chan struct{}
	lock             sync.Mutex
	addresses        map[string]*rate.Limiter
}

func newGate(limits Limits) *gate {
	return &gate{
		limits: limits, present: make(chan struct{}, limits.Workers+limits.Queue),
		working:   make(chan struct{}, limits.Workers),
		addresses: map[string]*rate.Limiter{},
	}
}

// maxAddresses bounds the memory of the rate limit; when it is reached, everyone starts afresh.
const maxAddresses = 10_000

// allows goes by the peer's address. A forwarded one could be made up, so the limit is set for a proxy's whole class.
func (g *gate) allows(remote string) bool {
	host, _, _ := net.SplitHostPort(remote)
	g.lock.Lock()
	defer g.lock.Unlock()
	if g.addresses[host] == nil {
		if len(g.addresses) == maxAddresses {
			clear(g.addresses)
		}
		g.addresses[host] = rate.NewLimiter(rate.Limit(g.limits.Rate), g.limits.Burst)
	}
	return g.addresses[host].Allow()
}

// run waits for a worker and calls f. It reports false if the queue is full or the context ends first.
func (g *gate) run(ctx context.Context, f func()) bool {
	select {
	case g.present <- struct{}{}:
		defer func() { <-g.present }()
	default:
		return false
	}
	select {
	case g.working <- struct{}{}:
		defer func() { <-g.working }()
		f()
		return true
	case <-ctx.Done():
		return false
	}
}
