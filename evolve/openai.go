package evolve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"sync"
	"time"

	"github.com/openai/openai-go/v3"
	"github.com/openai/openai-go/v3/option"

	"github.com/ramseysat/ramseysat/internal/mutate"
)

const (
	// The client waits between these as the server's Retry-After says, or else ever longer.
	retries     = 6
	longestWait = time.Hour
	replyTokens = 8000
	replyTime   = 10 * time.Minute
	// bytesPerToken is low for any tokeniser, so that an estimate errs on the safe side.
	bytesPerToken = 2
)

// OpenAIOptions adjust [OpenAI].
type OpenAIOptions struct {
	BaseURL string // of any endpoint with OpenAI's chat completions; empty for OPENAI_BASE_URL, or else OpenAI's own
	Model   string
	Key     string // it is sent to the endpoint, and appears in no error or result
	// The limits on calls, and on the tokens of prompts and replies together; 0 for none.
	MaxCalls  int
	MaxTokens int64
}

type openAIModel struct {
	options OpenAIOptions
	chat    openai.ChatCompletionService
	calls   callLimit

	lock   sync.Mutex
	tokens int64 // used, or set aside for calls under way
}

// OpenAI returns a model behind a chat completions endpoint.
func OpenAI(options OpenAIOptions) (Model, error) {
	if options.Model == "" {
		return nil, errors.New("no model is named")
	}
	settings := []option.RequestOption{option.WithAPIKey(options.Key), option.WithMaxRetries(retries), option.WithMaxRetryDelay(longestWait), option.WithRequestTimeout(replyTime)}
	if options.BaseURL != "" {
		if u, err := url.Parse(options.BaseURL); err != nil || u.Host == "" || u.Scheme != "http" && u.Scheme != "https" {
			return nil, errors.New("the base URL must start with http:// or https:// and a host")
		}
		settings = append(settings, option.WithBaseURL(options.BaseURL))
	}
	return &openAIModel{options: options, chat: openai.NewChatCompletionService(append(openai.DefaultClientOptions(), settings...)...), calls: callLimit{most: options.MaxCalls}}, nil
}

// reserve sets tokens aside, or gives them back if the number is negative.
func (m *openAIModel) reserve(tokens int64, mayRefuse bool) error {
	m.lock.Lock()
	defer m.lock.Unlock()
	if most := m.options.MaxTokens; mayRefuse && most > 0 && m.tokens+tokens > most {
		return fmt.Errorf("%w: another call could pass %d tokens", ErrModelLimit, most)
	}
	m.tokens += tokens
	return nil
}

func (m *openAIModel) Complete(ctx context.Context, prompt string) (string, error) {
	reserved := int64(len(prompt)/bytesPerToken + replyTokens)
	if err := cmp.Or(m.calls.take(), m.reserve(reserved, true)); err != nil {
		return "", err
	}
	answer, err := m.chat.New(ctx, openai.ChatCompletionNewParams{
		Model: m.options.Model, Messages: []openai.ChatCompletionMessageParamUnion{openai.UserMessage(prompt)}, MaxCompletionTokens: openai.Int(replyTokens),
	})
	if err != nil {
		return "", m.explain(err)
	}
	if used := answer.Usage.TotalTokens; used > 0 { // without a figure the estimate stands
		_ = m.reserve(used-reserved, false)
	}
	switch {
	case len(answer.Choices) == 0:
		return "", nil
	case answer.Choices[0].FinishReason == "length":
		return "", mutate.ErrCut
	}
	return m.withoutKey(answer.Choices[0].Message.Content), nil
}

// explain wraps nothing of the client's, since its errors hold the request and its headers.
func (m *openAIModel) explain(err error) error {
	refusal, ok := errors.AsType[*openai.Error](err)
	if !ok {
		if failure, ok := errors.AsType[*url.Error](err); ok {
			return fmt.Errorf("%w: %s", ErrModelRefused, m.withoutKey(failure.Err.Error())) // the retries are spent
		}
		return errors.New(m.withoutKey(err.Error()))
	}
	text := fmt.Sprintf("the endpoint answered %d %s: %.300s", refusal.StatusCode, http.StatusText(refusal.StatusCode), m.withoutKey(refusal.Message))
	if refusal.StatusCode >= http.StatusInternalServerError || refusal.StatusCode == http.StatusTooManyRequests && refusal.Code != "insufficient_quota" {
		return errors.New(text)
	}
	return fmt.Errorf("%w: %s", ErrModelRefused, text)
}

func (m *openAIModel) withoutKey(text string) string { return withoutKey(text, m.options.Key) }
