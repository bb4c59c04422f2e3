// The jqzk protocol (docs/protocol.md) on Go's standard library.
// To stop without cutting off a request, call Shutdown on the http.Server.

package main

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"math"
	"mime"
	"net/http"
	"reflect"
	"sort"
	"strings"
	"sync"
	"time"
)

const (
	maxBytes           = 32 << 20
	maxRequestMessages = 10_000
	maxRequestDepth    = 200
	expiry             = 30 * time.Minute
	// Bytes of an answer's room that are set aside for the keys around a reply.
	envelopeBytes = 200
)

var backendStarted = time.Now()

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
	// Resume rebuilds the state of a desktop that the backend has lost, or gives nil if it cannot.
	Resume func(desktop string) (*State, error)
	// Past these, requests get 503. By default they are 100,000, and 256 MiB of replies.
	MaxDesktops, MaxKeptBytes int
	// BodyTimeout is a minute by default. It applies from Go 1.20, if the server has no ReadTimeout.
	BodyTimeout time.Duration

	mu        sync.Mutex
	desktops  map[string]*desktop[State]
	keptBytes int
	swept     time.Time
}

type desktop[State any] struct {
	// The backend's mutex guards these three.
	seen           time.Time
	requests, size int

	mu    sync.Mutex
	mount string
	desktopEpoch[State]
}

// desktopEpoch is one life of a desktop's record.
type desktopEpoch[State any] struct {
	epoch        string
	seq          int
	replies      []keptReply // oldest first, until an ack covers them
	state        State
	hasOnlyEdits bool
}

type keptReply struct {
	Seq     int               `json:"seq,omitempty"`
	Results []json.RawMessage `json:"results"`
	Updates []json.RawMessage `json:"updates"`
	size    int
}

type request struct {
	V, Seq, Pushed          int
	Ack, Room               *int
	Desktop                 string
	Mount, Epoch            *string
	Hello, Closing, Resumed bool
	Messages, Unanswered    []sentMessage
}

type sentMessage struct {
	Message
	Replay bool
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
	req, refused := readRequest(w, r, limitOr(b.BodyTimeout, time.Minute))
	if refused != nil {
		return nil, refused
	}
	d, refused := b.desktopOf(req)
	if refused != nil {
		return nil, refused
	}
	// A repeat that comes while the first still runs waits here, and then gets its reply.
	d.mu.Lock()
	defer d.mu.Unlock()
	defer b.release(d)
	if req.Mount == nil {
		return b.deliver(d, req)
	}
	return b.catchUp(d, req)
}

func (b *Backend[State]) desktopOf(req request) (*desktop[State], *refusal) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if time.Since(b.swept) > time.Minute {
		alive := map[string]*desktop[State]{}
		for id, d := range b.desktops {
			if time.Since(d.seen) < expiry || d.requests > 0 {
				alive[id] = d
			} else {
				b.keptBytes -= d.size
			}
		}
		b.desktops, b.swept = alive, time.Now()
	}
	d := b.desktops[req.Desktop]
	if d == nil {
		if req.Epoch == nil && req.isAheadOf(0) {
			return nil, &refusal{410, "This desktop has expired"}
		}
		if most := limitOr(b.MaxDesktops, 100_000); len(b.desktops) >= most {
			return nil, &refusal{503, fmt.Sprintf("past the limit MaxDesktops of %d", most)}
		}
		d = &desktop[State]{}
		d.startEpoch()
		b.desktops[req.Desktop] = d
	}
	d.seen = time.Now()
	d.requests++
	return d, nil
}

func (b *Backend[State]) release(d *desktop[State]) {
	b.weigh(d)
	b.mu.Lock()
	defer b.mu.Unlock()
	d.requests--
}

// weigh counts a desktop's replies anew, and gives the bytes of all desktops.
func (b *Backend[State]) weigh(d *desktop[State]) int {
	size := 0
	for _, reply := range d.replies {
		size += reply.size
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	b.keptBytes += size - d.size
	d.size = size
	return b.keptBytes
}

func (d *desktop[State]) startEpoch() {
	random := make([]byte, 8)
	if _, err := rand.Read(random); err != nil {
		panic(err)
	}
	d.desktopEpoch = desktopEpoch[State]{epoch: fmt.Sprintf("%x", random), hasOnlyEdits: true}
}

// repliesAround gives the kept replies before seq, and the one to seq or nil.
func (d *desktop[State]) repliesAround(seq int) (before []keptReply, own *keptReply) {
	for index, reply := range d.replies {
		if reply.Seq < seq {
			before = append(before, reply)
		} else if reply.Seq == seq {
			own = &d.replies[index]
		}
	}
	return before, own
}

func (d *desktop[State]) again() Object {
	return Object{"epoch": d.epoch, "again": true, "last": d.seq, "uptime": time.Since(backendStarted).Milliseconds()}
}

// deliver follows the table of "Delivery", for a request with no mount.
func (b *Backend[State]) deliver(d *desktop[State], req request) ([]byte, *refusal) {
	if req.isAheadOf(d.seq) {
		return nil, &refusal{410, "This desktop has expired"}
	}
	if req.Seq > d.seq {
		d.replies = nil
		if refused := b.runRequest(d, req); refused != nil {
			return nil, refused
		}
	}
	_, own := d.repliesAround(req.Seq)
	if req.Seq < d.seq || own == nil {
		return nil, req.comesAfter(d.seq)
	}
	return mustEncode(Object{"results": own.Results, "updates": own.Updates}), nil
}

// catchUp follows the table of "Recovery", row by row.
func (b *Backend[State]) catchUp(d *desktop[State], req request) ([]byte, *refusal) {
	if d.mount != "" && d.mount != *req.Mount {
		return nil, &refusal{410, "Another page has this desktop id"}
	}
	d.mount = *req.Mount
	if req.Epoch != nil && *req.Epoch == d.epoch && req.isAheadOf(d.seq) {
		d.startEpoch()
	}
	if req.Epoch != nil && *req.Epoch != d.epoch {
		return mustEncode(d.again()), nil
	}
	if req.isAheadOf(d.seq) {
		return nil, &refusal{410, "This desktop has expired"}
	}
	for len(d.replies) > 0 && d.replies[0].Seq <= *req.Ack {
		d.replies[0] = keptReply{} // The array behind the slice would hold on to it.
		d.replies = d.replies[1:]
	}
	_, own := d.repliesAround(req.Seq)
	switch {
	case own != nil:
	case req.Seq <= d.seq:
		return nil, req.comesAfter(d.seq)
	case req.Hello:
		return mustEncode(d.again()), nil
	case *req.Ack == d.seq || req.Closing:
		if refused := b.runRequest(d, req); refused != nil {
			return nil, refused
		}
	}
	return b.withMissed(d, req)
}

// withMissed gives the reply with those before it. If there is none yet, or they do not fit, it gives the oldest of them.
func (b *Backend[State]) withMissed(d *desktop[State], req request) ([]byte, *refusal) {
	missed, own := d.repliesAround(req.Seq)
	resumable := b.Resume != nil || d.hasOnlyEdits
	needsEdits := b.Resume == nil && d.hasOnlyEdits && !reflect.ValueOf(&d.state).Elem().IsZero()
	if own != nil {
		keys := Object{"epoch": d.epoch, "resumable": resumable, "results": own.Results, "updates": own.Updates}
		if needsEdits {
			keys["needsEdits"] = true
		}
		if len(missed) > 0 {
			keys["missed"] = missed
		}
		if answer := mustEncode(keys); len(answer) <= *req.Room {
			return answer, nil
		}
	}
	again := d.again()
	again["resumable"] = resumable
	if needsEdits {
		again["needsEdits"] = true
	}
	left := *req.Room - len(mustEncode(again)) - len(`"missed":[]`)
	var oldest []json.RawMessage
	for _, reply := range missed {
		encoded := mustEncode(reply)
		left -= len(encoded) + 1
		if left < 0 {
			break
		}
		oldest = append(oldest, encoded)
	}
	if oldest == nil {
		return nil, &refusal{410, fmt.Sprintf("A reply is past the limit room of %d", *req.Room)}
	}
	again["missed"] = oldest
	return mustEncode(again), nil
}

func (b *Backend[State]) runRequest(d *desktop[State], req request) *refusal {
	if most := limitOr(b.MaxKeptBytes, 256<<20); b.weigh(d) > most {
		return &refusal{503, fmt.Sprintf("past the limit MaxKeptBytes of %d", most)}
	}
	if req.Resumed && d.seq == 0 && b.Resume != nil {
		state, err := b.Resume(req.Desktop)
		if err != nil {
			log.Println("Resume:", err)
			return &refusal{503, "The desktop cannot be resumed now"}
		}
		if state == nil {
			return &refusal{410, "This desktop cannot be resumed"}
		}
		d.state = *state
	}
	var unanswered []sentMessage
	if d.seq < req.Seq-1 {
		unanswered = req.Unanswered
	}
	if req.Mount != nil && len(unanswered) > 0 {
		b.runAndKeep(d, req, req.Seq-1, nil, unanswered)
		unanswered = nil
	}
	b.runAndKeep(d, req, req.Seq, unanswered, req.Messages)
	return nil
}

func (b *Backend[State]) runAndKeep(d *desktop[State], req request, seq int, unanswered, messages []sentMessage) {
	// The seq is used up first, so that no failure, not even runtime.Goexit, lets a retry run it again.
	d.seq = seq
	d.replies = append(d.replies, keptReply{Seq: seq, Results: []json.RawMessage{}, Updates: []json.RawMessage{}})
	reply := &d.replies[len(d.replies)-1]
	unknown := mustEncode(Object{"error": Object{"message": "The server failed while it ran this", "unknown": true}})
	for range messages {
		reply.Results = append(reply.Results, unknown)
	}
	for index, message := range append(unanswered, messages...) {
		result, updates := b.run(d, req, message, len(messages) > 1)
		if req.Mount != nil && reply.size+encodedSize(result, updates) > *req.Room-envelopeBytes {
			result = req.internalFailure("%.100s has run, but its answer is past the limit room", message.Name)
			updates = nil
		}
		if index >= len(unanswered) {
			reply.Results[index-len(unanswered)] = result
		}
		reply.Updates = append(reply.Updates, updates...)
		reply.size += encodedSize(result, updates)
	}
}

// run encodes what the handler gives at once, so that what is not JSON fails this message alone.
func (b *Backend[State]) run(d *desktop[State], req request, m sentMessage, isOneOfSeveral bool) (result json.RawMessage, updates []json.RawMessage) {
	defer func() {
		if cause := recover(); result == nil {
			log.Println(m.Name, cause)
			result, updates = req.internalFailure("%.100s failed on the server", m.Name), nil
		}
	}()
	table := map[string]map[string]Handler[State]{
		"command": b.Commands, "globalCommand": b.GlobalCommands, "event": b.Events,
	}[m.Kind]
	handler := table[m.Name]
	if own := table[m.ID+"."+m.Name]; own != nil && m.Kind == "event" {
		handler = own
	}
	if handler == nil && m.Kind == "command" {
		return req.internalFailure("There is no command %.100q", m.Name), nil
	}
	if handler == nil {
		return mustEncode(Object{}), nil
	}
	// The page can send its edits again, but not whatever else has changed the state.
	if b.Resume == nil && d.hasOnlyEdits && !m.isEdit() {
		state := reflect.ValueOf(&d.state).Elem()
		before := stateSnapshot(state, map[uintptr]bool{})
		defer func() { d.hasOnlyEdits = before == stateSnapshot(state, map[uintptr]bool{}) }()
	}
	context := &Context[State]{Message: m.Message, State: &d.state}
	value, err := handler(context)
	if err != nil {
		return mustEncode(failure(err.Error())), nil
	}
	if isShownAlready := m.Replay && m.Kind == "event"; !isShownAlready {
		for _, update := range context.updates {
			updates = append(updates, mustEncode(update))
		}
	}
	keys := Object{}
	if value != nil {
		keys["value"] = value
	}
	if req.Mount != nil && isOneOfSeveral && len(updates) > 0 {
		keys["updateCount"] = len(updates)
	}
	return mustEncode(keys), updates
}

func (m sentMessage) isEdit() bool {
	switch m.Name {
	case "onChange", "onCheck", "onSelect", "onScroll":
		return m.Kind == "event"
	}
	return false
}

// stateSnapshot writes out all that a value holds. Unlike JSON it sees unexported fields, and unlike fmt it follows pointers.
func stateSnapshot(value reflect.Value, above map[uintptr]bool) string {
	kind := value.Kind()
	if (kind == reflect.Pointer || kind == reflect.Map || kind == reflect.Slice) && !value.IsNil() {
		if above[value.Pointer()] {
			return "cycle"
		}
		above[value.Pointer()] = true
		defer delete(above, value.Pointer())
	}
	var parts []string
	switch kind {
	case reflect.Pointer, reflect.Interface:
		parts = append(parts, stateSnapshot(value.Elem(), above))
	case reflect.Struct:
		for index := 0; index < value.NumField(); index++ {
			parts = append(parts, stateSnapshot(value.Field(index), above))
		}
	case reflect.Slice, reflect.Array:
		for index := 0; index < value.Len(); index++ {
			parts = append(parts, stateSnapshot(value.Index(index), above))
		}
	case reflect.Map:
		for entry := value.MapRange(); entry.Next(); {
			parts = append(parts, stateSnapshot(entry.Key(), above)+":"+stateSnapshot(entry.Value(), above))
		}
		sort.Strings(parts)
	default:
		return fmt.Sprintf("%#v", value)
	}
	return "{" + strings.Join(parts, ",") + "}"
}

func limitOr[Limit int | time.Duration](given, usual Limit) Limit {
	if given == 0 {
		return usual
	}
	return given
}

func encodedSize(result json.RawMessage, updates []json.RawMessage) int {
	size := len(result) + 1
	for _, update := range updates {
		size += len(update) + 1
	}
	return size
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

func readRequest(w http.ResponseWriter, r *http.Request, timeout time.Duration) (req request, _ *refusal) {
	server, _ := r.Context().Value(http.ServerContextKey).(*http.Server)
	if socket, ok := w.(interface{ SetReadDeadline(time.Time) error }); ok && server != nil && server.ReadTimeout == 0 {
		socket.SetReadDeadline(time.Now().Add(timeout))
	}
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
		return req, &refusal{408, "The request was cut off, or came too slowly"}
	}
	if refused := checkRequestSize(body); refused != nil {
		return req, refused
	}
	if err = json.Unmarshal(body, &req); err == nil {
		err = req.check()
	}
	if err != nil {
		return req, &refusal{400, "Malformed request: " + err.Error()}
	}
	ack, room := req.Seq-1, 32<<20
	if req.Ack == nil {
		req.Ack = &ack
	}
	if req.Room == nil {
		req.Room = &room
	}
	if req.Mount == nil {
		req.Epoch, req.Resumed = nil, false
	}
	return req, nil
}

// checkRequestSize counts the levels of the JSON, and the items of each list at its top, before they take memory.
func checkRequestSize(body []byte) *refusal {
	depth, items, inText := 0, 0, false
	for index := 0; index < len(body); index++ {
		switch char := body[index]; {
		case char == '"':
			inText = !inText
		case inText && char == '\\':
			index++
		case inText:
		case char == '[' || char == '{':
			depth++
		case char == ']' || char == '}':
			depth--
		case char == ',' && depth == 1:
			items = 0
		case char == ',' && depth == 2:
			items++
		}
		if depth > maxRequestDepth {
			return &refusal{400, fmt.Sprintf("past the limit maxRequestDepth of %d", maxRequestDepth)}
		}
		if items >= maxRequestMessages {
			return &refusal{413, fmt.Sprintf("past the limit maxRequestMessages of %d", maxRequestMessages)}
		}
	}
	return nil
}

func (req request) check() error {
	isID := func(text string) bool { return text != "" && len(text) <= 800 && len([]rune(text)) <= 200 }
	switch {
	case req.V != 1:
		return errors.New(`"v" must be 1`)
	case !isID(req.Desktop), req.Mount != nil && !isID(*req.Mount), req.Epoch != nil && !isID(*req.Epoch):
		return errors.New(`"desktop", "mount" and "epoch" must be text of 1 to 200 characters`)
	case req.Seq < 1, req.Room != nil && *req.Room < 1:
		return errors.New(`"seq" and "room" must be counts from 1`)
	case req.Pushed < 0, req.Ack != nil && *req.Ack < 0:
		return errors.New(`"ack" and "pushed" must be counts from 0`)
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

// isAheadOf tells whether the page has had a reply or a push that the record does not know. This backend makes no pushes.
func (req request) isAheadOf(last int) bool { return *req.Ack > last || req.Pushed > 0 }

func (req request) comesAfter(last int) *refusal {
	return &refusal{409, fmt.Sprintf("Request %d comes after request %d", req.Seq, last)}
}

// internalFailure is a result whose text is for the developer. The user sees a plain sentence.
func (req request) internalFailure(format, name string) json.RawMessage {
	keys := Object{"message": fmt.Sprintf(format, name)}
	if req.Mount != nil {
		keys["internal"] = true
	}
	return mustEncode(Object{"error": keys})
}

func isOwnPage(r *http.Request) bool {
	if site := r.Header.Get("Sec-Fetch-Site"); site != "" {
		return site == "same-origin" || site == "none"
	}
	origin := r.Header.Get("Origin")
	_, host, _ := strings.Cut(origin, "://")
	return origin == "" || host == r.Host
}
