// Board serves the task board. Run it in this folder with: go run .
package main

import (
	stdcontext "context"
	"fmt"
	"log"
	"net"
	"net/http"
	"os"
	"os/signal"
	"syscall"
	"time"
)

const policy = "default-src 'self'; script-src 'self'; img-src 'self' data: blob:; require-trusted-types-for 'script'"

func main() {
	if _, err := os.Stat("../../../dist/zk.min.js"); err != nil {
		log.Fatal("Run `npm run build` first, and then this in demo/backends/go: ", err)
	}
	routes := http.NewServeMux()
	routes.Handle("/board/api", newBackend())
	routes.Handle("/dist/", http.StripPrefix("/dist", http.FileServer(http.Dir("../../../dist"))))
	routes.Handle("/", http.FileServer(http.Dir("../..")))

	port := os.Getenv("PORT")
	if port == "" {
		port = "8080"
	}
	listener, err := net.Listen("tcp", "127.0.0.1:"+port)
	if err != nil {
		log.Fatal(err)
	}
	stopping := make(chan os.Signal, 1)
	signal.Notify(stopping, os.Interrupt, syscall.SIGTERM)
	fmt.Printf("The demo is at http://%s/board/\n", listener.Addr())
	server := http.Server{ReadHeaderTimeout: time.Minute}
	server.Handler = http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/" {
			http.Redirect(w, r, "/board/", http.StatusFound)
			return
		}
		w.Header().Set("Content-Security-Policy", policy)
		routes.ServeHTTP(w, r)
	})
	go func() {
		if err := server.Serve(listener); err != http.ErrServerClosed {
			log.Fatal(err)
		}
	}()

	// The requests that are under way get their answers first.
	<-stopping
	deadline, cancel := stdcontext.WithTimeout(stdcontext.Background(), 30*time.Second)
	defer cancel()
	if err := server.Shutdown(deadline); err != nil {
		log.Println(err)
	}
}
