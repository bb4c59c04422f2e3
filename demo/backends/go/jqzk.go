// The jqzk protocol (docs/protocol.md) on Go's standard library.

package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"math"
	"mime"
	"net/http"
	"strings"
	"sync"
	"time"
)

const (
	maxBytes = 32 << 20
	expiry   = 30 * time.Minute
)

// Object is a JSON object.
type Object = map[string]any

// Message is one event or command from the client.
type Message struct {
	Kind, Name, UUID, ID string
	Data                 any
}

// Context holds a handler's message, its desktop's state, and the updates to answer with.
type Context[State any] struct {
	Message
	State   *State
	updates []Object
}

// Arg gives one member of the message's data, or nil.
func (c *Context[State]) Arg(name string) any {
	data, _ := c.Data.(Object)
	return data[name]
}

// Update adds an update to the reply.
func (c *Context[State]) Update(op string, keys Object) {
	keys["op"] = op
	c.updates = append(c.updates, keys)
}

// Handler gives a message's result. The user may see the text of its error.
type Handler[State any] func(*Context[State]) (any, error)

// Backend is an http.Handler. An event's key is "id.onName", or "onName" for any widget.
type Backend[State any] struct {
	Commands, GlobalCommands, Events map[string]Handler[State]

	mu       sync.Mutex
	desktops map[string]*desktop[State]
	swept    time.Time
}

type desktop[State any] struct {
	seen  time.Time // guarded by the backend's mutex
	mu    sync.Mutex
	seq   int
	reply []byte
	state State
}

type request struct {
	V, Seq               int
	Ack                  *int
	Desktop              string
	Messages, Unanswered []Message
}

type refusal struct {
	status  int
	message string
}

func failure(message string) Object { return Object{"error": Object{"message": message}} }

func (b *Backend[State]) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "application/json")
	reply, refused := b.answer(w, r)
	if refused != nil {
		w.WriteHeader(refused.status)
		reply, _ = json.Marshal(failure(refused.message))
	}
	w.Write(reply)
}

func (b *Backend[State]) answer(w http.ResponseWriter, r *http.Request) ([]byte, *refusal) {
	req, refused := readRequest(w, r)
	if refused != nil {
		return nil, refused
	}
	d := b.desktopOf(req)
	if d == nil {
		return nil, &refusal{410, "This desktop has expired"}
	}
	// A repeat that comes while the first still runs waits here, and then gets its reply.
	d.mu.Lock()
	defer d.mu.Unlock()
	if req.Seq < d.seq {
		return nil, &refusal{409, fmt.Sprintf("Request %d comes after request %d", req.Seq, d.seq)}
	}
	if req.Seq > d.seq {
		var missed []Message
		if d.seq < req.Seq-1 {
			missed = req.Unanswered
		}
		results, updates := []any{}, []json.RawMessage{}
		for _, message := range append(missed, req.Messages...) {
			result, own := b.run(message, &d.state)
			results, updates = append(results, result), append(updates, own...)
		}
		d.seq = req.Seq
		d.reply, _ = json.Marshal(Object{"results": results[len(missed):], "updates": updates})
	}
	return d.reply, nil
}

func (b *Backend[State]) desktopOf(req request) *desktop[State] {
	b.mu.Lock()
	defer b.mu.Unlock()
	if time.Since(b.swept) > time.Minute {
		alive := map[string]*desktop[State]{}
		for id, d := range b.desktops {
			if time.Since(d.seen) < expiry {
				alive[id] = d
			}
		}
		b.desktops, b.swept = alive, time.Now()
	}
	d := b.desktops[req.Desktop]
	if d == nil {
		if req.Ack == nil && req.Seq > 1 || req.Ack != nil && *req.Ack > 0 {
			return nil
		}
		d = &desktop[State]{}
		b.desktops[req.Desktop] = d
	}
	d.seen = time.Now()
	return d
}

// run encodes what the handler gives at once, so that what is not JSON fails this message alone.
func (b *Backend[State]) run(m Message, state *State) (result any, updates []json.RawMessage) {
	defer func() {
		if cause := recover(); cause != nil {
			log.Println(m.Name, cause)
			result, updates = failure(m.Name+" failed on the server"), nil
		}
	}()
	table := map[string]map[string]Handler[State]{
		"command": b.Commands, "globalCommand": b.GlobalCommands, "event": b.Events,
	}[m.Kind]
	handler := table[m.ID+"."+m.Name]
	if handler == nil {
		handler = table[m.Name]
	}
	if handler == nil && m.Kind == "command" {
		return failure(fmt.Sprintf("There is no command %.100q", m.Name)), nil
	}
	if handler == nil {
		return Object{}, nil
	}
	context := &Context[State]{Message: m, State: state}
	value, err := handler(context)
	if err != nil {
		return failure(err.Error()), nil
	}
	for _, update := range context.updates {
		updates = append(updates, mustEncode(update))
	}
	if value == nil {
		return Object{}, updates
	}
	return Object{"value": mustEncode(value)}, updates
}

func mustEncode(value any) json.RawMessage {
	encoded, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return encoded
}

// Probe is the command by which the conformance check sees how often a command has run.
func Probe[State any](c *Context[State], count *int) (any, error) {
	*count++
	wait, _ := c.Arg("wait").(float64)
	time.Sleep(time.Duration(math.Min(wait, 1000)) * time.Millisecond)
	return Object{"count": *count, "echo": c.Arg("echo")}, nil
}

func readRequest(w http.ResponseWriter, r *http.Request) (req request, _ *refusal) {
	if r.Method != http.MethodPost {
		w.Header().Set("Allow", "POST")
		return req, &refusal{405, "POST a request"}
	}
	if !isOwnPage(r) {
		return req, &refusal{403, "A page of another origin may not call"}
	}
	if kind, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); kind != "application/json" {
		return req, &refusal{415, "The Content-Type must be application/json"}
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxBytes))
	if tooLarge := new(http.MaxBytesError); errors.As(err, &tooLarge) {
		return req, &refusal{413, fmt.Sprintf("past the limit maxBytes of %d", maxBytes)}
	} else if err != nil {
		return req, &refusal{408, "The request was cut off"}
	}
	if err = json.Unmarshal(body, &req); err == nil {
		err = req.check()
	}
	if err != nil {
		return req, &refusal{400, "Malformed request: " + err.Error()}
	}
	return req, nil
}

func (req request) check() error {
	switch {
	case req.V != 1:
		return errors.New(`"v" must be 1`)
	case req.Desktop == "" || len(req.Desktop) > 200:
		return errors.New(`"desktop" must be text of 1 to 200 characters`)
	case req.Seq < 1:
		return errors.New(`"seq" must be a count from 1`)
	case req.Messages == nil:
		return errors.New(`"messages" must be an array`)
	}
	for _, m := range append(req.Unanswered, req.Messages...) {
		if m.Name == "" || m.Kind != "event" && m.Kind != "command" && m.Kind != "globalCommand" {
			return errors.New(`a message needs a "kind" and a "name"`)
		}
	}
	return nil
}

func isOwnPage(r *http.Request) bool {
	if site := r.Header.Get("Sec-Fetch-Site"); site != "" {
		return site == "same-origin" || site == "none"
	}
	origin := r.Header.Get("Origin")
	_, host, _ := strings.Cut(origin, "://")
	return origin == "" || host == r.Host
}
