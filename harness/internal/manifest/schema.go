package manifest

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"

	"github.com/kspbench/kspbench/harness/internal/catalog"
)

// SchemaFile is the name by which the shipped manifests refer to [Schema].
const SchemaFile = "manifest.schema.json"

// Schema returns the JSON Schema of manifests, for editors. It knows the usual
// spelling of each key and name, while [Parser.Parse] takes any letter case.
func Schema(c *catalog.Catalog) ([]byte, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	err := encoder.Encode(newGrammar(c).manifest)
	return text.Bytes(), err
}

// schema is the part of JSON Schema that manifests need.
type schema struct {
	Dialect     string             `json:"$schema,omitempty"`
	Ref         string             `json:"$ref,omitempty"`
	Description string             `json:"description,omitempty"`
	Type        string             `json:"type,omitempty"`
	Enum        []string           `json:"enum,omitempty"`
	Pattern     string             `json:"pattern,omitempty"`
	Minimum     *int64             `json:"minimum,omitempty"`
	Maximum     *int64             `json:"maximum,omitempty"`
	AnyOf       []*schema          `json:"anyOf,omitempty"`
	Items       *schema            `json:"items,omitempty"`
	MinItems    int                `json:"minItems,omitempty"`
	Required    []string           `json:"required,omitempty"`
	Properties  properties         `json:"properties,omitempty"`
	Values      map[string]*schema `json:"patternProperties,omitempty"`
	Open        *bool              `json:"additionalProperties,omitempty"`
	Definitions properties         `json:"definitions,omitempty"`
}

type properties map[string]*schema

func (s *schema) keys() []string { return slices.Sorted(maps.Keys(s.Properties)) }

// about returns a copy of s with a description.
func (s schema) about(description string) *schema {
	s.Description = description
	return &s
}

func typed(name string) *schema { return &schema{Type: name} }

func enum(choices ...string) *schema { return &schema{Enum: choices} }

func anyOf(options ...*schema) *schema { return &schema{AnyOf: options} }

func listOf(item *schema) *schema { return &schema{Type: "array", Items: item, MinItems: 1} }

func oneOrListOf(item *schema) *schema { return anyOf(item, listOf(item)) }

// object is a mapping with these keys and no others.
func object(p properties, required ...string) *schema {
	return &schema{Type: "object", Properties: p, Required: required, Open: new(false)}
}

// mapOf is a mapping with keys of the user's choice.
func mapOf(values *schema) *schema {
	return &schema{Type: "object", Values: map[string]*schema{"": values}}
}

func ref(name string) *schema { return &schema{Ref: "#/definitions/" + name} }

// orPlaceholder also admits the text that for_each turns into such a value.
func orPlaceholder(s *schema) *schema { return anyOf(s, ref("placeholder")) }

func integer(low, high int64) *schema { return &schema{Type: "integer", Minimum: &low, Maximum: &high} }
