# Prints a form as Rails renders it or, given a posted body, the records that Rails saves from that.
require 'action_controller'
require 'action_view'
require 'active_record'

ActiveRecord::Base.establish_connection(adapter: 'sqlite3', database: ':memory:')
ActiveRecord::Schema.verbose = false
ActiveRecord::Schema.define do
  create_table(:orders) { |t| t.string :name, :size; t.date :due_on; t.boolean :terms }
  create_table(:lines) { |t| t.references :order; t.string :item; t.boolean :wrap }
end

class Line < ActiveRecord::Base; end

class Order < ActiveRecord::Base
  has_many :lines
  accepts_nested_attributes_for :lines, allow_destroy: true
  validates :name, :size, :due_on, :terms, presence: true
end

class OrdersController < ActionController::Base; end
ActionView::Helpers::FormHelper.form_with_generates_ids = true

FIELDS = <<~ERB
  <div><%= f.label :name %><%= f.text_field :name, required: true %></div>
  <div><%= f.label :size %><%= f.collection_radio_buttons :size, %w[Small Large], :to_s, :to_s, {}, required: true %></div>
  <div><%= f.label :due_on %><%= f.date_select :due_on, { include_blank: true }, required: true %></div>
  <div><%= f.check_box :terms, required: true %><%= f.label :terms, 'I accept the terms' %></div>
ERB

LINES = <<~ERB
  <% row = proc do |line| %>
    <p><%= line.label :item %><%= line.text_field :item, required: true %>
    <%= line.check_box :wrap %><%= line.label :wrap %><%= line.check_box :_destroy %><%= line.label :_destroy %>
    <button type="button" data-vf-up>Up</button></p>
  <% end %>
  <v-rows name="order[lines_attributes]">
    <%= f.fields_for :lines, &row %>
    <template><%= f.fields_for :lines, Line.new, child_index: 'NEW_RECORD', &row %></template>
    <button type="button" data-vf-add>Add</button>
  </v-rows>
ERB

def form_for(order, fields)
  form = "<%= form_with model: @order, url: '/echo', local: true, authenticity_token: false do |f| %>"
  OrdersController.render(inline: "#{form}#{fields}<button>Send</button><% end %>", assigns: { order: order })
end

saved = Order.create!(name: 'Ann', size: 'Small', due_on: Date.today, terms: true, lines_attributes: [{ item: 'Pen' }, { item: 'Ink' }])

case ARGV[0]
when 'new' then puts form_for(Order.new, FIELDS)
when 'refused' then puts form_for(Order.new.tap(&:valid?), FIELDS)
when 'lines' then puts form_for(saved, LINES)
else
  saved.update!(Rack::Utils.parse_nested_query(ARGV[0])['order'])
  puts Line.pluck(:id, :item, :wrap).to_json
end
